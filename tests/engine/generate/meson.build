test_programs += {'name': 'generate', 'sources': files('test-generate.c')}
