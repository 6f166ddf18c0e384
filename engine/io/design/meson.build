engine_sources += files(
  'design-files.c',
  'design-set.c',
  'drc-report.c',
  'lyrdb.c',
  'placement-tcl.c',
)
