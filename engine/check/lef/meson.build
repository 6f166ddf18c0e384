engine_sources += files(
  'change.c',
  'drc-cuts.c',
  'drc-plane.c',
  'drc-polygons.c',
  'drc-spacing.c',
  'drc.c',
  'inspector.c',
  'pieces.c',
  'promise.c',
  'window.c',
)

subdir('rules')
