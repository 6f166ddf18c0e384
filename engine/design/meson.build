engine_sources += files(
  'remedy.c',
  'repair.c',
  'scan-placed.c',
  'scan.c',
  'write-back-metal.c',
  'write-back.c',
)

subdir('access')
subdir('window')
