engine_sources += files(
  'artwork.c',
  'ban.c',
  'gds.c',
  'problem-gds.c',
  'spacing.c',
  'trace.c',
  'via-model.c',
  'via-samples.c',
)
