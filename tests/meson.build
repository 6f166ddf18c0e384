test_env = environment({
  'G_TEST_SRCDIR': meson.project_source_root(),
  'G_TEST_BUILDDIR': meson.project_build_root(),
  'G_DEBUG': 'gc-friendly',
  'G_SLICE': 'always-malloc',
  'GSETTINGS_BACKEND': 'memory',
  'LC_ALL': 'C.UTF-8',
  'LANGUAGE': '',
})

subdir('support')

# Each folder adds its programs: {'name': …, 'sources': files(…)}, and if it needs them
# 'dependencies' to link with and 'depends' to have built.
test_programs = []
subdir('app')
subdir('data')
subdir('docs')
subdir('engine')
subdir('fuzz')
subdir('released')
subdir('ui')

foreach program : test_programs
  test(program['name'],
    executable('test-' + program['name'], program['sources'],
      dependencies: [support_dep, program.get('dependencies', [])],
    ),
    depends: program.get('depends', []),
    env: test_env,
    protocol: 'tap',
    timeout: 600,
  )
endforeach

test('layering', find_program('layering.py'), protocol: 'tap')

subdir('bench')
