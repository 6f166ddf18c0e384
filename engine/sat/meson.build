engine_sources += files(
  'sat.c',
)
