test_programs += {'name': 'teach', 'sources': files('test-teach.c')}
