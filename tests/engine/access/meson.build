test_programs += {'name': 'access', 'sources': files('test-access.c')}
test_programs += {'name': 'line-ends', 'sources': files('test-line-ends.c')}
