engine_sources += files(
  'eol.c',
  'line-ends.c',
  'mar.c',
  'nostack.c',
  'prl.c',
  'shr.c',
  'vblock.c',
  'vias.c',
  'vr.c',
)
