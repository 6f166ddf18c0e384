engine_sources += files(
  'cut-beyond.c',
  'cut-grid.c',
  'cut-guides.c',
  'cut-nets.c',
  'cut-notes.c',
  'cut-problem.c',
  'cut-refine.c',
  'cut-vias.c',
  'cutout.c',
)
