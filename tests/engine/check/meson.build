test_programs += {'name': 'rules', 'sources': files('test-rules.c')}
