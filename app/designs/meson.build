app_sources += files(
  'check.c',
  'convert.c',
  'design.c',
  'info.c',
  'pins-report.c',
  'render.c',
  'window.c',
)
