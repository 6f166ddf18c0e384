scene_sources += files(
  'paint-figure.c',
  'paint-frame.c',
  'paint-grid.c',
  'paint-notes.c',
  'paint-scene.c',
  'paint-via.c',
  'painter.c',
  'pane-cache.c',
)
