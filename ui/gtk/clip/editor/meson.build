gtk_sources += files(
  'editor-gesture.c',
  'editor-keys.c',
  'editor-pointer.c',
  'editor.c',
  'gestures.c',
  'net-chooser.c',
  'properties.c',
)
gtk_templates += [
  'clip/editor/editor.ui',
  'clip/editor/properties.ui',
]
