engine_sources += files(
  'format.c',
  'pinlayout-read.c',
  'pinlayout-sheet.c',
  'pinlayout-write.c',
)
