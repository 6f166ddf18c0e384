engine_sources += files(
  'attempt.c',
  'classify.c',
  'cut.c',
  'decide.c',
  'minimise.c',
  'nearby.c',
  'network.c',
  'refine.c',
  'reuse.c',
  'rounds.c',
  'rule-room.c',
  'shut-in.c',
  'solve.c',
  'walls.c',
  'windows.c',
)

subdir('exact')
subdir('graph')
subdir('live')
subdir('offtrack')
subdir('optimize')
subdir('route')
subdir('sat')
subdir('space')
