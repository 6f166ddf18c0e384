engine_sources += files(
  'drc-cuts.c',
  'drc-ends.c',
  'drc-forms.c',
  'drc-plane.c',
  'drc-spacing.c',
  'drc.c',
  'inspector.c',
  'pieces.c',
  'window.c',
)
