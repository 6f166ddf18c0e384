support_sources = files(
  'cells.c',
  'edited.c',
  'exact.c',
  'program.c',
  'routed.c',
  'seeds.c',
  'support.c',
  'tiny-design.c',
)

support_include = include_directories('..')
support_dep = declare_dependency(
  link_with: static_library('support', support_sources,
    c_args: get_option('b_sanitize').contains('address') ? '-DTEST_UNDER_ASAN' : [],
    include_directories: support_include,
    dependencies: engine_dep,
  ),
  include_directories: support_include,
  dependencies: engine_dep,
)
