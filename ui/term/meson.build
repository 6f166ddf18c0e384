term_sources = files(
  'chart.c',
  'clip-face.c',
  'files.c',
  'frame.c',
  'keys.c',
  'map.c',
  'objects.c',
  'page-advice.c',
  'page-diagnosis.c',
  'page-lists.c',
  'panel.c',
  'prompt.c',
  'raster.c',
  'screen.c',
  'term.c',
)

subdir('design')
subdir('lesson')

term_libraries = [engine_dep, dependency('ncursesw')]
term_dep = declare_dependency(
  link_with: static_library('term', term_sources,
    include_directories: ui_include,
    dependencies: term_libraries,
    c_args: '-DNCURSES_WIDECHAR=1',
  ),
  include_directories: ui_include,
  dependencies: engine_dep,
)
