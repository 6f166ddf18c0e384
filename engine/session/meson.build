engine_sources += files(
  'adviser.c',
  'autosave.c',
  'history.c',
  'job.c',
  'optimiser.c',
  'recovery.c',
  'session.c',
  'wake.c',
)
