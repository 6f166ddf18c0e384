scene_sources = files(
  'camera.c',
  'export.c',
  'kit.c',
  'palette.c',
  'pick.c',
  'picture.c',
  'report.c',
  'scene.c',
  'sites.c',
  'svg-text.c',
)

subdir('cell')
subdir('draw')
subdir('lesson')
subdir('paint')
subdir('plot')
subdir('report')

scene_libraries = [engine_dep, dependency('pangocairo'), dependency('cairo-pdf'), dependency('cairo-svg')]
scene_dep = declare_dependency(
  link_with: static_library('scene', scene_sources,
    include_directories: ui_include,
    dependencies: scene_libraries,
  ),
  include_directories: ui_include,
  dependencies: scene_libraries,
)
