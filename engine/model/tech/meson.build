engine_sources += files(
  'real.c',
  'router-limits.c',
  'tech-rules.c',
  'tech.c',
  'vias.c',
)
