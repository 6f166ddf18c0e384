test_programs += {'name': 'cell-files', 'sources': files('test-files.c')}
test_programs += {'name': 'cell-proofs', 'sources': files('test-proofs.c')}
test_programs += {'name': 'cell-synthesis', 'sources': files('test-synthesis.c')}
test_programs += {'name': 'cell-verify', 'sources': files('test-verify.c')}
