gtk_sources += files(
  'library-canvas.c',
  'library-page.c',
  'library-table.c',
  'library-work.c',
)
gtk_templates += [
  'library/library-page.ui',
]
