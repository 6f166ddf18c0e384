engine_sources += files(
  'check.c',
  'cut-grid.c',
  'cut-nets.c',
  'cut-problem.c',
  'cut-vias.c',
  'cutout.c',
  'design.c',
  'library.c',
  'marker.c',
  'names.c',
  'shapes.c',
  'wiring.c',
)
