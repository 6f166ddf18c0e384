app_sources += files(
  'cell-report.c',
  'export.c',
  'options.c',
  'picture.c',
  'pin-access.c',
)
