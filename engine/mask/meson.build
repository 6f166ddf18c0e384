engine_sources += files(
  'artwork.c',
  'checker.c',
  'gds.c',
  'problem-gds.c',
  'repair.c',
  'trace.c',
  'via-model.c',
  'via-samples.c',
)
