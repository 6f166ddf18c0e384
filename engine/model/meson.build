engine_sources += files(
  'answer.c',
  'conflict.c',
  'grid.c',
  'problem.c',
  'routing.c',
  'rule.c',
)
subdir('rules')
