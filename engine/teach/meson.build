engine_sources += files(
  'change.c',
  'example.c',
  'goal-design.c',
  'goal.c',
  'lesson-read.c',
  'lesson-start.c',
  'lesson.c',
  'nanometres.c',
  'pieces.c',
  'progress.c',
  'quiz.c',
  'source.c',
  'vary.c',
  'verify.c',
)

engine_sources += gnome.compile_resources('teach-resources', '../../data/teach.gresource.xml',
  source_dir: '../../data',
  c_name: 'grl_teach',
)

subdir('homework')
