scene_sources += files(
  'curve-plot.c',
  'paint-plot.c',
  'plot.c',
  'scaling-plot.c',
)
