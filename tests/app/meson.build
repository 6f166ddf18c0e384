test_programs += {'name': 'commands', 'sources': files('test-commands.c'), 'depends': gridlock}
