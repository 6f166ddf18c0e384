gtk_sources += files(
  'library-canvas.c',
  'library-document.c',
  'library-page.c',
  'library-table.c',
)
gtk_templates += [
  'library/library-page.ui',
]
