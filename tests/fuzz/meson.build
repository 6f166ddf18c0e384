fuzz_sources = ['damage.c', 'fuzz.c', get_option('libfuzzer') ? 'guided.c' : 'seeded.c']
fuzz_runtime = []
if get_option('libfuzzer')
  fuzz_runtime = run_command(cc,
    '-print-file-name=libclang_rt.fuzzer_no_main-@0@.a'.format(host_machine.cpu_family()),
    check: true,
  ).stdout().strip()
endif
fuzz_dep = declare_dependency(
  link_with: static_library('fuzz', fuzz_sources, dependencies: engine_dep),
  link_args: get_option('libfuzzer') ? [fuzz_runtime, '-lstdc++'] : [],
)

foreach name : ['cells', 'clips', 'designs', 'gds', 'options', 'studies']
  test_programs += {
    'name': 'fuzz-' + name,
    'sources': files('test-@0@.c'.format(name)),
    'dependencies': fuzz_dep,
  }
endforeach
