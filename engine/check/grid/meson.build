engine_sources += files(
  'occupancy.c',
  'opens.c',
  'spacing.c',
)
