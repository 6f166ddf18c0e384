subdir('term')
subdir('scene')
if get_option('gui')
  subdir('gtk')
endif
