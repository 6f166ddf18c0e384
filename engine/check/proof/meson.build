engine_sources += files(
  'blocked.c',
  'proof.c',
  'terms.c',
)
