gtk_sources += files(
  'lesson-panel.c',
)
gtk_templates += [
  'lesson/lesson-panel.ui',
]
