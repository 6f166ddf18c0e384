engine_sources += files(
  'adopt.c',
  'bias.c',
  'board.c',
  'ends.c',
  'inspect.c',
  'negotiate.c',
  'net.c',
  'path.c',
  'router.c',
  'tidy.c',
  'tree.c',
)
