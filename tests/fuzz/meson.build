foreach name : ['cells', 'clips', 'designs', 'studies']
  test_programs += {'name': 'fuzz-' + name, 'sources': files('test-@0@.c'.format(name), 'mutate.c')}
endforeach
