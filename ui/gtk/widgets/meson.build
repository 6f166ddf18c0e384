gtk_sources += files(
  'count-model.c',
  'keys.c',
  'toasts.c',
  'widgets.c',
)
