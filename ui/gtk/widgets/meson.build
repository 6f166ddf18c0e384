gtk_sources += files(
  'count-model.c',
  'keys.c',
  'task.c',
  'widgets.c',
)
