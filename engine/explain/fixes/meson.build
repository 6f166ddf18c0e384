engine_sources += files(
  'fixes.c',
  'hitting.c',
  'moves.c',
)
