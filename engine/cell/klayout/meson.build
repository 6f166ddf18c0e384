engine_sources += files(
  'checker.c',
  'deck.c',
  'reference.c',
  'repair-json.c',
  'repair.c',
)
