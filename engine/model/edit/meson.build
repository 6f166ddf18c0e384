engine_sources += files(
  'draft.c',
  'edit.c',
  'match.c',
  'metal.c',
  'model-option.c',
  'nets.c',
  'pattern.c',
  'pin-metal.c',
  'real.c',
  'reshape.c',
  'rules.c',
  'words.c',
)
