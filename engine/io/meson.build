engine_sources += files(
  'answer-json.c',
  'format.c',
  'json.c',
  'pinlayout-read.c',
  'pinlayout-sheet.c',
  'pinlayout-write.c',
)
