scene_sources = []
scene_sources += files('camera.c')
scene_sources += files('draw-access.c')
scene_sources += files('draw-cell.c')
scene_sources += files('atlas.c')
scene_sources += files('density.c')
scene_sources += files('draw-changes.c')
scene_sources += files('draw-conflict.c')
scene_sources += files('draw-graph.c')
scene_sources += files('draw-problem.c')
scene_sources += files('draw-real.c')
scene_sources += files('draw-rules.c')
scene_sources += files('draw-steps.c')
scene_sources += files('export.c')
scene_sources += files('kit.c')
scene_sources += files('paint-figure.c')
scene_sources += files('paint-frame.c')
scene_sources += files('paint-grid.c')
scene_sources += files('paint-notes.c')
scene_sources += files('paint-plot.c')
scene_sources += files('paint-scene.c')
scene_sources += files('paint-via.c')
scene_sources += files('painter.c')
scene_sources += files('palette.c')
scene_sources += files('pane-cache.c')
scene_sources += files('pick.c')
scene_sources += files('picture.c')
scene_sources += files('report.c')
scene_sources += files('plot.c')
scene_sources += files('scaling-plot.c')
scene_sources += files('scene.c')
scene_sources += files('sites.c')

scene_libraries = [engine_dep, dependency('pangocairo'), dependency('cairo-pdf'), dependency('cairo-svg')]
scene_dep = declare_dependency(
  link_with: static_library('scene', scene_sources,
    include_directories: ui_include,
    dependencies: scene_libraries,
  ),
  include_directories: ui_include,
  dependencies: scene_libraries,
)
