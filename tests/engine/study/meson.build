test_programs += {'name': 'study', 'sources': files('test-study.c')}
