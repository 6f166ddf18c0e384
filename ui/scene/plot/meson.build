scene_sources += files(
  'paint-plot.c',
  'plot.c',
  'scaling-plot.c',
)
