test_programs += {'name': 'pinlayout', 'sources': files('test-pinlayout.c')}
test_programs += {'name': 'document', 'sources': files('test-document.c')}
test_programs += {'name': 'reports', 'sources': files('test-reports.c')}
