engine_sources += files(
  'access.c',
  'candidates.c',
  'describe.c',
  'extend.c',
  'macro.c',
  'macro-words.c',
  'pairs.c',
  'placement.c',
  'reach.c',
  'row.c',
  'suggest.c',
)
