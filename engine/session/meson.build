engine_sources += files(
  'adviser.c',
  'autosave.c',
  'cell-kind.c',
  'document.c',
  'history.c',
  'kind.c',
  'optimiser.c',
  'recovery.c',
  'runner.c',
  'session.c',
  'study-kind.c',
)

subdir('design')
subdir('lesson')
