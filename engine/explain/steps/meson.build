engine_sources += files(
  'advice.c',
  'cases.c',
  'crowding.c',
  'facts.c',
  'needs.c',
  'steps.c',
  'tell.c',
  'topic.c',
  'wording.c',
)
