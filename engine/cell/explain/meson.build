engine_sources += files(
  'cell-steps.c',
  'column.c',
  'describe.c',
  'diagnose.c',
  'fixes.c',
)
