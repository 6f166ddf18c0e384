ui_include = include_directories('.')

subdir('scene')
subdir('term')
if get_option('gui')
  subdir('gtk')
endif
