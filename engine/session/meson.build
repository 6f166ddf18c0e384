engine_sources += files(
  'adviser.c',
  'history.c',
  'job.c',
  'keeper.c',
  'recovery.c',
  'session.c',
  'tightener.c',
  'wake.c',
)
