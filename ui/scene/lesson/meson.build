scene_sources += files(
  'draw-lesson.c',
  'worksheet.c',
)
