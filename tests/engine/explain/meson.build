diagnose_dep = declare_dependency(
  link_with: static_library(
    'diagnose-support',
    'replay.c',
    'replay-window.c',
    'seeded.c',
    dependencies: support_dep,
  ),
)

foreach name : ['explain', 'explain-designs', 'explain-windows', 'fixes', 'questions', 'row']
  test_programs += {
    'name': name,
    'sources': files('test-@0@.c'.format(name)),
    'dependencies': diagnose_dep,
  }
endforeach
