test_programs += {'name': 'released-interface', 'sources': files('test-interface.c')}
test_programs += {'name': 'released-files', 'sources': files('test-files.c'), 'depends': gridlock}

test('released-c++', find_program('try-installed'),
  args: [engine, get_option('b_sanitize') == 'none' ? [] : '-fsanitize=' + get_option('b_sanitize')],
  timeout: 120,
)
