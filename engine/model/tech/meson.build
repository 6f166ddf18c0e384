engine_sources += files(
  'real.c',
  'router-limits.c',
  'surroundings.c',
  'tech-rules.c',
  'tech.c',
  'vias.c',
)
