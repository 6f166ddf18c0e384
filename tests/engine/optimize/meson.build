test_programs += {'name': 'optimize', 'sources': files('test-optimize.c')}
test_programs += {'name': 'routing-model', 'sources': files('test-model.c')}
