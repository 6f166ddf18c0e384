scene_sources += files(
  'density.c',
  'design-view.c',
  'draw-access.c',
  'draw-cell.c',
  'draw-changes.c',
  'draw-conflict.c',
  'draw-graph.c',
  'draw-problem.c',
  'draw-real.c',
  'draw-rules.c',
  'draw-steps.c',
)
