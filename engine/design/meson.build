engine_sources += files(
  'fillers.c',
  'remedy.c',
  'repair.c',
  'scan-placed.c',
  'scan.c',
  'supply.c',
  'write-back-metal.c',
  'write-back.c',
)

subdir('access')
subdir('before')
subdir('diagnosis')
subdir('repair')
subdir('window')
