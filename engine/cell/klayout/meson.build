engine_sources += files(
  'checker.c',
  'repair-json.c',
  'repair.c',
)
