engine_sources += files(
  'add-files.c',
  'design-annotations.c',
  'design-place.c',
  'design-save.c',
  'design-session.c',
  'edit-summary.c',
  'finding-diagnosis.c',
  'findings.c',
  'question.c',
  'what-if.c',
)
