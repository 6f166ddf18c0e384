engine_sources += files(
  'answer.c',
  'cause.c',
  'conflict.c',
  'cost.c',
  'grid.c',
  'place.c',
  'problem.c',
  'proof.c',
  'regrid.c',
  'routing.c',
  'rule.c',
  'sentence.c',
  'validate.c',
)

subdir('design')
subdir('edit')
subdir('tech')
subdir('words')
