benchmark('frames', executable('frames', 'frames.c', dependencies: scene_dep),
  args: meson.project_source_root() / '../shared/data/clips/ispd19_test1_x91500_y92000_w28_h2_t9_d100.pinLayout',
  timeout: 0,
  verbose: true,
)
benchmark('solve', find_program('solve.py'), args: [gridlock], timeout: 0, verbose: true)

benchmark('edits', executable('edits', 'edits.c', dependencies: engine_dep), verbose: true)
benchmark('cells', find_program('cells.py'), args: [gridlock], timeout: 0, verbose: true)
benchmark('explain', find_program('explain.py'), args: [gridlock], timeout: 0, verbose: true)
