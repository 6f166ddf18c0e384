gtk_sources += files(
  'design-actions.c',
  'design-canvas.c',
  'design-choice.c',
  'design-exports.c',
  'design-list.c',
  'design-markers.c',
  'design-opener.c',
  'design-page.c',
  'design-places.c',
  'design-settings.c',
  'design-work.c',
  'locations-search.c',
  'locations.c',
  'marker-sheet.c',
  'place-heading.c',
  'place-tab.c',
)
gtk_templates += [
  'design/design-page.ui',
  'design/marker-sheet.ui',
]
subdir('panels')
