engine_sources += files(
  'ends.c',
  'exact.c',
  'lemmas.c',
  'linear.c',
  'points.c',
  'search.c',
)
