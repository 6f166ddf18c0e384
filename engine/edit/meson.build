engine_sources += files(
  'draft.c',
  'edit.c',
  'match.c',
  'metal.c',
  'nets.c',
  'real.c',
  'rules.c',
  'words.c',
)
