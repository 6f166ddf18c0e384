engine_sources += files(
  'check.c',
  'design.c',
)

subdir('grid')
subdir('lef')
