subdir('base')
subdir('io')
subdir('sat')
subdir('edit')
