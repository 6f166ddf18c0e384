test_programs += {'name': 'commands', 'sources': files('test-commands.c'), 'depends': [gridlock, catalogues]}
test_programs += {'name': 'render', 'sources': files('test-render.c'), 'depends': gridlock}
test_programs += {'name': 'referee', 'sources': files('test-referee.c'), 'depends': gridlock}
test_programs += {'name': 'cell-command', 'sources': files('test-cell.c'), 'depends': gridlock}
test_programs += {'name': 'diagnosis', 'sources': files('test-diagnosis.c'), 'depends': gridlock}
test_programs += {'name': 'designs', 'sources': files('test-designs.c'), 'depends': gridlock}
test_programs += {'name': 'sweep', 'sources': files('test-sweep.c'), 'depends': gridlock}
test_programs += {'name': 'pins', 'sources': files('test-pins.c'), 'depends': gridlock}
