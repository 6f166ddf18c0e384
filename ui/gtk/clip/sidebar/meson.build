gtk_sources += files(
  'layers-panel.c',
  'model-panel.c',
  'notes-panel.c',
  'object-row.c',
  'objects-panel.c',
  'rule-row.c',
  'rule-sets.c',
  'rules-panel.c',
  'step-list.c',
)
gtk_templates += [
  'clip/sidebar/layers-panel.ui',
  'clip/sidebar/notes-panel.ui',
  'clip/sidebar/object-row.ui',
  'clip/sidebar/objects-panel.ui',
  'clip/sidebar/rules-panel.ui',
]
