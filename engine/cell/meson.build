engine_sources += files(
  'architecture.c',
  'batch.c',
  'extract.c',
  'frame.c',
  'layout.c',
  'metal.c',
  'netlist.c',
  'options.c',
  'polish.c',
  'process.c',
  'scaling.c',
  'search.c',
  'spec.c',
  'synthesis.c',
  'verify.c',
)

subdir('encode')
subdir('explain')
subdir('klayout')
subdir('mask')
subdir('place')

architectures_dir = meson.project_source_root() / 'data' / 'architectures'
engine_sources += gnome.compile_resources('architectures',
  architectures_dir / 'architectures.gresource.xml',
  source_dir: architectures_dir,
  c_name: 'grl_architectures',
)
