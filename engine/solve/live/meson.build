engine_sources += files(
  'excerpt.c',
  'follow.c',
  'grown-pins.c',
  'memory.c',
  'net-metal.c',
  'vicinity.c',
)
