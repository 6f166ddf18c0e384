engine_sources += files(
  'lesson-document.c',
  'tutor.c',
)
