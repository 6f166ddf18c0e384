engine_sources += files(
  'answer.c',
  'cause.c',
  'conflict.c',
  'cost.c',
  'deck.c',
  'grid.c',
  'place.c',
  'problem.c',
  'real.c',
  'regrid.c',
  'routing.c',
  'rule.c',
  'sentence.c',
  'tech.c',
  'validate.c',
)
subdir('rules')
