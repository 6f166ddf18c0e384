engine_sources += files(
  'change.c',
  'example.c',
  'goal.c',
  'lesson-read.c',
  'lesson.c',
)

engine_sources += gnome.compile_resources('teach-resources', '../../data/teach.gresource.xml',
  source_dir: '../../data',
  c_name: 'grl_teach',
)
