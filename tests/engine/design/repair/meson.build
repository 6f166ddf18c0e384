test_programs += {
  'name': 'repair',
  'sources': files('test-wires.c', 'repairs.c', '../../session/glib-races.c'),
}
test_programs += {'name': 'repair-layers', 'sources': files('test-layers.c', 'repairs.c')}
test_programs += {'name': 'repair-rules', 'sources': files('test-rules.c', 'repairs.c')}
test_programs += {'name': 'repair-cells', 'sources': files('test-cells.c', 'repairs.c')}
test_programs += {'name': 'repair-left', 'sources': files('test-left.c', 'repairs.c')}
