engine_sources += files(
  'lef.c',
)
