# Both drivers are always compiled, so that the warnings and the lint see them.
fuzz_drivers = {}
foreach name : ['guided', 'seeded']
  fuzz_drivers += {
    name: static_library('fuzz-' + name, 'damage.c', 'fuzz.c', name + '.c', dependencies: engine_dep),
  }
endforeach
fuzz_runtime = []
if get_option('libfuzzer')
  fuzz_runtime = run_command(cc,
    '-print-file-name=libclang_rt.fuzzer_no_main-@0@.a'.format(host_machine.cpu_family()),
    check: true,
  ).stdout().strip()
endif
fuzz_dep = declare_dependency(
  link_with: fuzz_drivers[get_option('libfuzzer') ? 'guided' : 'seeded'],
  link_args: get_option('libfuzzer') ? [fuzz_runtime, '-lstdc++'] : [],
)

foreach name : ['cells', 'clips', 'designs', 'gds', 'lessons', 'options', 'projects', 'studies']
  test_programs += {
    'name': 'fuzz-' + name,
    'sources': files('test-@0@.c'.format(name)),
    'dependencies': fuzz_dep,
  }
endforeach
