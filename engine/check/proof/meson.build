engine_sources += files(
  'blocked.c',
  'bottleneck.c',
  'proof.c',
  'terms.c',
)
