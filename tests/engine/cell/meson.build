test_programs += {'name': 'cell-files', 'sources': files('test-files.c')}
test_programs += {'name': 'cell-native', 'sources': files('test-native.c')}
test_programs += {'name': 'cell-proofs', 'sources': files('test-proofs.c')}
test_programs += {'name': 'cell-spice', 'sources': files('test-spice.c')}
test_programs += {'name': 'cell-steps', 'sources': files('test-steps.c')}
test_programs += {'name': 'cell-synthesis', 'sources': files('test-synthesis.c')}
test_programs += {'name': 'cell-verify', 'sources': files('test-verify.c')}
