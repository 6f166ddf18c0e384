app_sources += files(
  'export.c',
  'options.c',
  'report.c',
)
