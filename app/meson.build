app_sources = files(
  'cell-options.c',
  'cell-report.c',
  'cell.c',
  'check.c',
  'commands.c',
  'convert.c',
  'design-check.c',
  'design-info.c',
  'design.c',
  'diagnosis.c',
  'generate.c',
  'help.c',
  'info.c',
  'input.c',
  'lessons.c',
  'main.c',
  'open.c',
  'options.c',
  'output.c',
  'render.c',
  'report.c',
  'session.c',
  'solve.c',
  'work.c',
)

app_deps = [
  engine_dep,
  scene_dep,
  dependency('gmodule-no-export-2.0'),
]

gridlock = executable('gridlock', app_sources,
  dependencies: app_deps,
  c_args: '-DGRL_MODULE_DIR="@0@"'.format(get_option('prefix') / get_option('libdir') / 'gridlock'),
  install: true,
  install_rpath: get_option('prefix') / get_option('libdir'),
)
