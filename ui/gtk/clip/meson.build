gtk_sources += files(
  'comparison.c',
  'explorer.c',
  'new-clip-dialog.c',
  'objects.c',
  'status-bar.c',
  'workspace-selection.c',
  'workspace.c',
)
gtk_templates += [
  'clip/explorer.ui',
  'clip/new-clip-dialog.ui',
]

subdir('answer')
subdir('editor')
subdir('sidebar')
