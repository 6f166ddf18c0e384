scene_sources += files(
  'diffusion-graph.c',
  'draw-masks.c',
  'pen.c',
  'schematic.c',
  'sheet.c',
  'strip.c',
)
