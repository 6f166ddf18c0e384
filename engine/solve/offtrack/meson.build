engine_sources += files(
  'lanes.c',
  'room.c',
  'search.c',
  'way.c',
)
