engine_sources += files(
  'compile.c',
  'graph.c',
  'layout.c',
)
