subdir('grid')
subdir('lef')
