scene_sources += files(
  'design-findings.c',
  'design-report.c',
  'page.c',
)
