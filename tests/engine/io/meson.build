test_programs += {'name': 'pinlayout', 'sources': files('test-pinlayout.c')}
