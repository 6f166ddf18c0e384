engine_sources += files(
  'check.c',
  'design.c',
  'library.c',
  'marker.c',
  'names.c',
  'shapes.c',
  'wiring.c',
)
