engine_sources += files(
  'count.c',
  'ranked.c',
  'demands.c',
  'flows.c',
  'formula.c',
  'parts.c',
  'sat.c',
)
