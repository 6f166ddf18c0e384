engine_sources += files(
  'baseline.c',
  'encode-access.c',
  'encode-bans.c',
  'encode-metal.c',
  'encode-nets.c',
  'encode-placement.c',
  'encode-rules.c',
  'encode-spacing.c',
  'formula.c',
  'graph.c',
)
