test_programs += {'name': 'count', 'sources': files('test-count.c')}
