test_programs += {'name': 'properties', 'sources': files('test-properties.c')}
test_programs += {'name': 'solve-steps', 'sources': files('test-steps.c')}
test_programs += {'name': 'off-track', 'sources': files('test-off-track.c')}
test_programs += {'name': 'free-space', 'sources': files('test-free-space.c', 'plain-window.c')}
test_programs += {'name': 'bundles', 'sources': files('test-bundles.c', 'plain-window.c')}
test_programs += {'name': 'shortcuts', 'sources': files('test-shortcuts.c')}
subdir('lef')
