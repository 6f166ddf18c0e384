engine_sources += files(
  'def-net.c',
  'def-writer.c',
  'def.c',
  'geometry.c',
  'guide.c',
  'lef-extend.c',
  'lef-layer.c',
  'lef-macro.c',
  'lef-rules.c',
  'lef.c',
  'reader.c',
)
