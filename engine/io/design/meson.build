engine_sources += files(
  'design-export.c',
  'design-files.c',
  'design-set.c',
  'drc-report.c',
  'lyrdb.c',
  'tcl-writer.c',
)
