app_sources = files(
  'commands.c',
  'diagnosis.c',
  'input.c',
  'lines.c',
  'lessons.c',
  'main.c',
  'open.c',
  'options.c',
  'output.c',
  'project.c',
  'render-lesson.c',
  'report.c',
  'targets.c',
  'work.c',
)

subdir('cells')
subdir('commands')
subdir('designs')

app_deps = [
  engine_dep,
  term_dep,
  scene_dep,
  dependency('gmodule-no-export-2.0'),
]

gridlock = executable('gridlock', app_sources,
  dependencies: app_deps,
  c_args: '-DGRL_MODULE_DIR="@0@"'.format(get_option('prefix') / get_option('libdir') / 'gridlock'),
  install: true,
  install_rpath: get_option('prefix') / get_option('libdir'),
)
