engine_sources += files(
  'design.c',
  'library.c',
  'marker.c',
  'names.c',
  'shapes.c',
  'wiring.c',
)
