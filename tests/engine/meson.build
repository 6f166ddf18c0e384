subdir('base')
subdir('io')
subdir('sat')
