test_programs += {'name': 'count', 'sources': files('test-count.c')}
test_programs += {'name': 'signals', 'sources': files('test-signals.c')}
