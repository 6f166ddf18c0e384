test_programs += {'name': 'base', 'sources': files('test-base.c')}
