engine_sources += files(
  'advice.c',
  'cure.c',
  'flaws.c',
  'geometry.c',
  'miss.c',
  'names.c',
  'reasons.c',
  'trade-offs.c',
)
