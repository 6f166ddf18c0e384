gtk_sources += files(
  'count-model.c',
  'keys.c',
  'widgets.c',
)
