test_programs += {'name': 'edit', 'sources': files('test-edit.c')}
