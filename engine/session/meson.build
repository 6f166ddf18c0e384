engine_sources += files(
  'history.c',
  'job.c',
  'keeper.c',
  'recovery.c',
  'session.c',
)
