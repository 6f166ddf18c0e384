engine_sources += files(
  'def-net.c',
  'def-writer-fixed.c',
  'def-writer.c',
  'def.c',
  'geometry.c',
  'guide.c',
  'lef-layer.c',
  'lef-macro.c',
  'lef-rules.c',
  'lef-writer.c',
  'lef.c',
  'reader.c',
)
