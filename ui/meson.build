ui_include = include_directories('.')

subdir('scene')
