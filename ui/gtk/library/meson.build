gtk_sources += files(
  'library-canvas.c',
  'library-files.c',
  'library-page.c',
  'library-table.c',
  'library-work.c',
)
gtk_templates += [
  'library/library-page.ui',
  'library/library-table.ui',
]
