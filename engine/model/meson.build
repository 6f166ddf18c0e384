engine_sources += files(
  'answer.c',
  'conflict.c',
  'grid.c',
  'place.c',
  'problem.c',
  'routing.c',
  'rule.c',
  'validate.c',
)
subdir('rules')
