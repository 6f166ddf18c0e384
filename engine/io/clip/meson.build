engine_sources += files(
  'document-grid.c',
  'document-read.c',
  'document-tech.c',
  'document-write.c',
  'pinlayout-read.c',
  'pinlayout-records.c',
  'pinlayout-write.c',
)
