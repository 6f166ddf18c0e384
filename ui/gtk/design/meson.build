gtk_sources += files(
  'design-canvas.c',
  'design-limits.c',
  'design-list.c',
  'design-opener.c',
  'design-page.c',
  'design-tasks.c',
  'locations-search.c',
  'locations.c',
)
gtk_templates += [
  'design/design-page.ui',
]
