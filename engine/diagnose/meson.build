engine_sources += files(
  'minimise.c',
  'sentence.c',
)
