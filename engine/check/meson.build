engine_sources += files(
  'check.c',
  'design.c',
  'region.c',
  'remains.c',
  'tiles.c',
  'update.c',
)

subdir('grid')
subdir('lef')
subdir('proof')
