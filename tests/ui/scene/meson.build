test_programs += {'name': 'picture', 'sources': files('test-picture.c'), 'dependencies': scene_dep}
