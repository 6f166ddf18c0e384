test_programs += {'name': 'session', 'sources': files('test-session.c')}
test_programs += {'name': 'autosave', 'sources': files('test-autosave.c')}
test_programs += {'name': 'storm', 'sources': files('test-storm.c', 'glib-races.c')}
test_programs += {'name': 'runner', 'sources': files('test-runner.c', 'glib-races.c')}
test_programs += {'name': 'project', 'sources': files('test-project.c')}
test_programs += {'name': 'design-session', 'sources': files('test-design-session.c')}
test_programs += {'name': 'rescan', 'sources': files('test-rescan.c')}
