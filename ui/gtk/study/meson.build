gtk_sources += files(
  'study-page.c',
  'study-run.c',
)
gtk_templates += [
  'study/study-page.ui',
]
