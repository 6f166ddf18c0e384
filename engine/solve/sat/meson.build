engine_sources += files(
  'count.c',
  'dead-ends.c',
  'demands.c',
  'flows.c',
  'formula.c',
  'lazy.c',
  'parts.c',
  'ranked.c',
  'sat.c',
)
