engine_sources += files(
  'eol.c',
  'lef.c',
  'mar.c',
  'nostack.c',
  'prl.c',
  'shr.c',
  'tips.c',
  'vblock.c',
  'vias.c',
  'vr.c',
)
