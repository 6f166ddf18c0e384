engine_sources += files(
  'real.c',
  'tech-rules.c',
  'tech.c',
  'vias.c',
)
