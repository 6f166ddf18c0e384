gtk_sources += files(
  'application.c',
  'extensions.c',
  'safekeeping.c',
  'welcome.c',
  'window-chooser.c',
  'window-documents.c',
  'window-exports.c',
  'window-guard.c',
  'window-notices.c',
  'window-pages.c',
  'window-reading.c',
  'window-settings.c',
  'window-views.c',
  'window.c',
)
gtk_templates += [
  'shell/welcome.ui',
  'shell/window.ui',
]
