engine_sources += files(
  'cut.c',
  'decide.c',
  'minimise.c',
  'nearby.c',
  'network.c',
  'reuse.c',
  'solve.c',
  'walls.c',
  'windows.c',
)

subdir('exact')
subdir('graph')
subdir('optimize')
subdir('route')
subdir('sat')
