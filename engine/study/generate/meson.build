engine_sources += files(
  'generate.c',
  'rent.c',
)
