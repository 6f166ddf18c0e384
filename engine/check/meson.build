engine_sources += files(
  'check.c',
  'opens.c',
  'sheet.c',
  'spacing.c',
)
