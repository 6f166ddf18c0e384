engine_sources += files(
  'access-report.c',
  'alarm-json.c',
  'answer-json.c',
  'design-json.c',
  'diagnosis-json.c',
  'scan-json.c',
)
