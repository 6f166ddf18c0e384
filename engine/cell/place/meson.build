engine_sources += files(
  'folding.c',
  'placer.c',
  'prefix.c',
)
