engine_sources += files(
  'budget.c',
  'error.c',
  'file.c',
  'ints.c',
  'text.c',
)
