engine_sources += files(
  'check.c',
  'drc-cuts.c',
  'drc-ends.c',
  'drc-forms.c',
  'drc-plane.c',
  'drc-spacing.c',
  'drc.c',
  'opens.c',
  'pieces.c',
  'sheet.c',
  'spacing.c',
)
