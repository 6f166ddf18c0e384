test_programs += {'name': 'released-interface', 'sources': files('test-interface.c')}
test_programs += {'name': 'released-files', 'sources': files('test-files.c'), 'depends': gridlock}
