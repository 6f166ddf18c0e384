test_programs += {'name': 'marker-fixes', 'sources': files('test-marker-fixes.c', 'applying.c')}
test_programs += {'name': 'planted-faults', 'sources': files('test-planted-faults.c', 'applying.c')}
test_programs += {'name': 'reshaping', 'sources': files('test-reshaping.c', 'applying.c')}
