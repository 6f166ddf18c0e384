engine_sources += files(
  'cure.c',
  'finding.c',
  'names.c',
  'reasons.c',
  'trade-offs.c',
)
