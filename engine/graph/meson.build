engine_sources += files(
  'compile.c',
  'graph.c',
  'layout.c',
  'real-bans.c',
  'real-clashes.c',
  'real.c',
  'pads.c',
)
