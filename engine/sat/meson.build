engine_sources += files(
  'count.c',
  'ranked.c',
  'sat.c',
)
