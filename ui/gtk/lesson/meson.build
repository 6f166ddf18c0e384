gtk_sources += files(
  'goal-row.c',
  'homework-page.c',
  'lesson-page.c',
  'lesson-panel.c',
  'lesson-tools.c',
)
gtk_templates += [
  'lesson/homework-page.ui',
  'lesson/lesson-page.ui',
  'lesson/lesson-panel.ui',
]
