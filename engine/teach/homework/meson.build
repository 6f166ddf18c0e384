engine_sources += files(
  'class-list.c',
  'grade.c',
  'handout.c',
  'work-file.c',
)
