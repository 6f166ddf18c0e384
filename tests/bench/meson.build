frame_inputs = []
foreach path : [
  'clips/ispd19_test1_x91500_y92000_w28_h2_t9_d100.pinLayout',
  'lefdef/asap7/asap7_tech_1x_201209.lef',
  'lefdef/asap7/asap7sc7p5t_28_L_1x_220121a.lef',
  'lefdef/asap7/asap7sc7p5t_28_R_1x_220121a.lef',
  'lefdef/asap7/asap7sc7p5t_28_SL_1x_220121a.lef',
  'lefdef/asap7/aes_place.def',
]
  frame_inputs += meson.project_source_root() / '../shared/data' / path
endforeach
benchmark('frames', executable('frames', 'frames.c', dependencies: scene_dep),
  args: frame_inputs,
  timeout: 0,
  verbose: true,
)
benchmark('solve', find_program('solve.py'), args: [gridlock], timeout: 0, verbose: true)

benchmark('edits', executable('edits', 'edits.c', dependencies: engine_dep), verbose: true)
benchmark('design-edits', executable('design-edits', 'design-edits.c', dependencies: support_dep),
  timeout: 0,
  verbose: true,
)
benchmark('design-loop', executable('design-loop', 'design-loop.c', dependencies: support_dep),
  env: test_env,
  timeout: 0,
  verbose: true,
)
benchmark('windows', executable('windows', 'windows.c', dependencies: support_dep),
  env: test_env,
  timeout: 0,
  verbose: true,
)
benchmark('cells', find_program('cells.py'), args: [gridlock], timeout: 0, verbose: true)
benchmark('explain', find_program('explain.py'), args: [gridlock], timeout: 0, verbose: true)
benchmark('designs', find_program('designs.py'), args: [gridlock], timeout: 0, verbose: true)
before_routing = find_program('before-routing.py')
benchmark('before-routing', before_routing, args: [gridlock], timeout: 0, verbose: true)
benchmark('big-design', find_program('big-design.py'), args: [gridlock], timeout: 0, verbose: true)

real_clips = []
foreach place : ['x91500_y92000', 'x120300_y75000', 'x80800_y107000']
  real_clips += meson.project_source_root() / '../shared/data/clips/ispd19_test1_@0@_w28_h2_t9_d100.pinLayout'.format(place)
endforeach
benchmark('optimize', executable('optimize', 'optimize.c', dependencies: support_dep),
  args: ['20', real_clips],
  timeout: 0,
  verbose: true,
)
benchmark('pins', find_program('pins.py'), args: [gridlock], timeout: 0, verbose: true)
benchmark('limits', find_program('limits.py'), args: [gridlock], timeout: 0, verbose: true)
benchmark('timeouts', find_program('timeouts.py'), args: [gridlock], timeout: 0, verbose: true)

free_space = find_program('free-space.py')
benchmark('free-space', free_space, args: [gridlock], timeout: 0, verbose: true)
test('free-space-seeds', free_space, args: [gridlock, '2'], timeout: 120)

processor_clock = shared_module('processor-clock', 'processor-clock.c', name_prefix: '')
benchmark('live', find_program('live.py'), args: [gridlock], depends: processor_clock, timeout: 0, verbose: true)

foreach name : ['repair', 'repair-opens', 'repair-scaling']
  benchmark(name, find_program(name + '.py'), args: [gridlock], timeout: 0, verbose: true)
endforeach
