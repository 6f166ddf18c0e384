engine_sources += files(
  'describe.c',
  'diagnose.c',
  'fixes.c',
)
