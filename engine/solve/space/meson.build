engine_sources += files(
  'blame.c',
  'carver.c',
  'claim.c',
  'flood.c',
  'gaps.c',
  'pieces.c',
  'pocket.c',
  'points.c',
  'prover.c',
  'terrain.c',
)
