engine_sources += files(
  'ends.c',
  'exact.c',
  'lessons.c',
  'linear.c',
  'search.c',
)
