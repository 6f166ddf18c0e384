test_programs += {
  'name': 'lef-properties',
  'sources': files(
    'checks.c',
    'clauses.c',
    'edits.c',
    'evidence.c',
    'flood.c',
    'generate-layout.c',
    'generate-tech.c',
    'pick-edit.c',
    'planted.c',
    'sample.c',
    'test-lef-properties.c',
  ),
}
test_programs += {'name': 'lef-cases', 'sources': files('test-lef-cases.c')}
