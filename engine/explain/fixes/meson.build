engine_sources += files(
  'blame.c',
  'fixes.c',
  'hitting.c',
  'moves-cells.c',
  'moves-fixtures.c',
  'moves-library.c',
  'moves.c',
  'row.c',
)
