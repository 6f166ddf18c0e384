subdir('term')
