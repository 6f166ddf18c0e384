term_sources += files(
  'design-curve.c',
  'design-face.c',
  'design-keys.c',
  'design-load.c',
  'design-map.c',
  'design-markers.c',
  'design-pages.c',
  'design-tabs.c',
  'design-window.c',
)
