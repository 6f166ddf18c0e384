engine_sources += files(
  'box-index.c',
  'budget.c',
  'error.c',
  'file-text.c',
  'file-write.c',
  'file.c',
  'geometry.c',
  'ints.c',
  'outline.c',
  'parallel.c',
  'table.c',
  'text.c',
)
