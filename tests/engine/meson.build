subdir('base')
subdir('io')
