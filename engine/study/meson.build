engine_sources += files(
  'compare.c',
  'hardest.c',
  'journal.c',
  'study-file.c',
  'study.c',
  'sweep.c',
)

subdir('generate')
