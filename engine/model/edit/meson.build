engine_sources += files(
  'draft.c',
  'edit.c',
  'match.c',
  'metal.c',
  'model-option.c',
  'nets.c',
  'pattern.c',
  'real.c',
  'rules.c',
  'words.c',
)
