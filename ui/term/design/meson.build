term_sources += files(
  'design-face.c',
  'design-keys.c',
  'design-load.c',
  'design-map.c',
  'design-markers.c',
  'design-pages.c',
)
