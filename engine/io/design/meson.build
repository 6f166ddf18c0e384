engine_sources += files(
  'design-export.c',
  'design-files.c',
  'design-set.c',
  'drc-report.c',
  'innovus-report.c',
  'lyrdb-read.c',
  'lyrdb-write.c',
  'magic-report.c',
  'marker-file.c',
  'marker-json.c',
  'scan-tcl.c',
  'tcl-writer.c',
)
