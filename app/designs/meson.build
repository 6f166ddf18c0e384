app_sources += files(
  'check.c',
  'convert.c',
  'design.c',
  'info.c',
  'marker-fixes.c',
  'pins-report.c',
  'render.c',
  'session.c',
  'whatif.c',
  'window.c',
)
