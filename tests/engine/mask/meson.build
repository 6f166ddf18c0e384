test_programs += {'name': 'gds', 'sources': files('test-gds.c')}
test_programs += {'name': 'klayout', 'sources': files('test-klayout.c')}
