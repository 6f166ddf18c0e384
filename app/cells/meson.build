app_sources += files(
  'export.c',
  'options.c',
  'cell-report.c',
)
