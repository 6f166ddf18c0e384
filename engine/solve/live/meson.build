engine_sources += files(
  'excerpt.c',
  'follow.c',
  'memory.c',
  'net-metal.c',
  'vicinity.c',
)
