cadical_dep = [cc.find_library('cadical', static: true), cc.find_library('stdc++')]
clp_dep = dependency('clp', include_type: 'system')
z3_dep = dependency('z3')
fann_dep = dependency('fann')

# Each row of the list of LEF rules names a file in rules/lef/, and one in check/lef/rules/.
lef_rule_files = []
foreach line : import('fs').read('model/tech/rule-list.h').split('\n')
  if line.strip().startswith('RULE (')
    lef_rule_files += line.split(')')[0].split(',')[1].strip().replace('_', '-') + '.c'
  endif
endforeach

engine_sources = []
subdir('base')
subdir('cell')
subdir('check')
subdir('design')
subdir('explain')
subdir('io')
subdir('model')
subdir('rules')
subdir('session')
subdir('solve')
subdir('study')
subdir('teach')

engine_include = include_directories('.')
engine = shared_library('gridlock', engine_sources,
  include_directories: engine_include,
  dependencies: [gio_dep, json_dep, math_dep, cadical_dep, clp_dep, z3_dep, fann_dep],
  link_args: ['-Wl,--exclude-libs,ALL', '-Wl,-Bsymbolic-functions'],
  soversion: 1,
  install: true,
)

engine_dep = declare_dependency(
  link_with: engine,
  include_directories: engine_include,
  dependencies: [gio_dep, json_dep, math_dep],
)

meson.add_install_script('../build-aux/install-headers',
  get_option('prefix') / get_option('includedir') / 'gridlock',
)
import('pkgconfig').generate(
  name: 'gridlock',
  description: 'Decides whether a window of a chip layout can be routed',
  libraries: ['-L${libdir}', '-lgridlock', '-lm'],
  requires: ['gio-2.0', 'json-glib-1.0'],
  subdirs: 'gridlock',
)
