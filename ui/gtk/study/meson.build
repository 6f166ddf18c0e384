gtk_sources += files(
  'study-page.c',
)
gtk_templates += [
  'study/study-page.ui',
]
