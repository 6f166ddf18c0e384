engine_sources += files(
  'eol.c',
  'mar.c',
  'nostack.c',
  'prl.c',
  'shr.c',
  'tips.c',
  'vr.c',
)
