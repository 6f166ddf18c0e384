gtk_sources += files(
  'changes-panel.c',
  'congestion-panel.c',
  'curve-section.c',
  'library-pins.c',
  'marker-card.c',
  'marker-changes.c',
  'marker-panel.c',
  'note-view.c',
  'summary-panel.c',
  'trial-panel.c',
)
gtk_templates += [
  'design/panels/marker-card.ui',
  'design/panels/marker-panel.ui',
  'design/panels/summary-panel.ui',
  'design/panels/trial-panel.ui',
]
