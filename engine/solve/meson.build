engine_sources += files(
  'cut.c',
  'decide.c',
  'minimise.c',
  'network.c',
  'reuse.c',
  'solve.c',
  'walls.c',
  'windows.c',
)
