engine_sources += files(
  'design-fix.c',
  'diagnosis.c',
  'offence.c',
  'proposals.c',
  'settle.c',
)
