test_programs += {'name': 'base', 'sources': files('test-base.c')}
test_programs += {'name': 'file', 'sources': files('test-file.c')}
test_programs += {'name': 'geometry', 'sources': files('test-geometry.c')}
