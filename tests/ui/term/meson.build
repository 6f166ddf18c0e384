test_programs += {'name': 'term', 'sources': files('test-term.c'), 'depends': gridlock}
