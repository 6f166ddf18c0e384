driver_libraries = [gtk_libraries, support_dep, dependency('gtk4-x11')]
driver_dep = declare_dependency(
  link_whole: static_library('driver', 'design-driver.c', 'driver.c', dependencies: driver_libraries),
  dependencies: [gtk_dep, driver_libraries],
)

foreach name : [
  'cell',
  'congestion',
  'diagnosis',
  'design',
  'documents',
  'editor',
  'explorer',
  'hands',
  'lessons',
  'library',
  'loop',
  'places',
  'projects',
  'study',
]
  test_programs += {
    'name': 'window-' + name,
    'sources': files('test-@0@.c'.format(name)),
    'dependencies': driver_dep,
    'depends': [compiled_schema, gridlock, window_module],
  }
endforeach
