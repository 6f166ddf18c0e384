test('manual', find_program('run-commands'),
  args: [gridlock, files('../../README.md', '../../docs/tour.md', '../../docs/cli.md')],
  env: test_env,
  timeout: 600,
)
