test_programs += {'name': 'lefdef', 'sources': files('test-lefdef.c')}
test_programs += {'name': 'drc', 'sources': files('test-drc.c')}
test_programs += {'name': 'check', 'sources': files('test-check.c')}
test_programs += {'name': 'cuts', 'sources': files('test-cuts.c')}
test_programs += {'name': 'windows', 'sources': files('test-windows.c')}
test_programs += {'name': 'honest', 'sources': files('test-honest.c')}
test_programs += {'name': 'large', 'sources': files('test-large.c', '../session/glib-races.c')}
test_programs += {'name': 'design-edits', 'sources': files('test-design-edits.c', 'rich-design.c')}
test_programs += {'name': 'tcl', 'sources': files('test-tcl.c', 'rich-design.c')}
test_programs += {
  'name': 'design-storm',
  'sources': files('test-design-storm.c', 'rich-design.c', '../session/glib-races.c'),
}
subdir('before')
subdir('repair')
