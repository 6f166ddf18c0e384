test_programs += {'name': 'session', 'sources': files('test-session.c')}
test_programs += {'name': 'keeper', 'sources': files('test-keeper.c')}
