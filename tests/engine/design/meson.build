test_programs += {'name': 'lefdef', 'sources': files('test-lefdef.c')}
test_programs += {'name': 'drc', 'sources': files('test-drc.c')}
test_programs += {'name': 'windows', 'sources': files('test-windows.c')}
