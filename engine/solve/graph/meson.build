engine_sources += files(
  'clash-cache.c',
  'compile.c',
  'graph.c',
  'layout.c',
  'limits.c',
  'pads.c',
  'real-bans.c',
  'real-clashes.c',
  'real.c',
)
