engine_sources += files(
  'remedy.c',
  'repair.c',
  'scan-placed.c',
  'scan.c',
)

subdir('access')
subdir('window')
