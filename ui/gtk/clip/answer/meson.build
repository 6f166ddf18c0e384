gtk_sources += files(
  'answer-panel.c',
  'ask-panel.c',
  'conflicts-panel.c',
  'diagnosis.c',
  'fixes-panel.c',
  'limits.c',
  'map-view.c',
  'optimise-panel.c',
  'stepper.c',
  'whatif-panel.c',
)
gtk_templates += [
  'clip/answer/answer-panel.ui',
  'clip/answer/ask-panel.ui',
  'clip/answer/fixes-panel.ui',
  'clip/answer/optimise-panel.ui',
  'clip/answer/stepper.ui',
  'clip/answer/whatif-panel.ui',
]
