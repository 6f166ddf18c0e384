engine_sources += files(
  'drc-cuts.c',
  'drc-plane.c',
  'drc-spacing.c',
  'drc.c',
  'inspector.c',
  'pieces.c',
  'promise.c',
  'window.c',
)

subdir('rules')
