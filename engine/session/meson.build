engine_sources += files(
  'history.c',
  'job.c',
  'session.c',
  'unsolved.c',
)
