engine_sources += files(
  'check.c',
  'compare.c',
  'design.c',
  'region.c',
  'remains.c',
  'tiles.c',
  'update.c',
)

subdir('grid')
subdir('lef')
subdir('proof')
