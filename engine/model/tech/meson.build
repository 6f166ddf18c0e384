engine_sources += files(
  'holds.c',
  'names.c',
  'old-wiring.c',
  'pin-faults.c',
  'proof-words.c',
  'real.c',
  'router-limits.c',
  'surroundings.c',
  'tech-rules.c',
  'tech.c',
  'vias.c',
)
