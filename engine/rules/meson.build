engine_sources += files('table.c')

subdir('grid')
subdir('lef')
