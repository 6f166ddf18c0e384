ui_include = include_directories('.')

subdir('scene')
if get_option('gui')
  subdir('gtk')
endif
