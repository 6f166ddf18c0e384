term_sources += files(
  'lesson-design.c',
  'lesson-face.c',
)
