foreach language : import('fs').read('../../po/LINGUAS').split()
  test('catalogue-' + language, find_program('msgfmt'),
    args: ['--check', '-o', '/dev/null', files('../../po' / language + '.po')],
  )
endforeach

test('completion', find_program('check-completion'), args: [files('../../data/gridlock.bash'), gridlock])
test('embedding', executable('embedding', '../../docs/embedding.c', dependencies: engine_dep), env: test_env)

if get_option('gui')
  validators = {
    'desktop-file': ['desktop-file-validate', desktop_file],
    'metainfo': ['appstream-util', 'validate-relax', '--nonet', metainfo_file],
    'mime-types': ['xmllint', '--noout', files('../../data' / app_id + '.mime.xml')],
  }

  # Looked up when the test runs: those who only run Gridlock need not have them.
  foreach name, command : validators
    test(name, find_program('env'), args: command)
  endforeach
endif
