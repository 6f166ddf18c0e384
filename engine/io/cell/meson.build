engine_sources += files(
  'architecture-file.c',
  'cell-json.c',
  'cell-lef.c',
  'cell-pinlayout.c',
  'gds-read.c',
  'gds-write.c',
  'netlist-file.c',
  'spice-flatten.c',
  'spice-source.c',
  'spice-value.c',
  'spice-words.c',
  'spice.c',
)
