engine_sources += files(
  'folding.c',
  'patterns.c',
  'placer.c',
  'prefix.c',
)
