engine_sources += files(
  'ask.c',
  'conflicts.c',
  'evidence.c',
  'ladder.c',
  'trial.c',
  'whatif.c',
)

subdir('fixes')
subdir('steps')
subdir('window')
