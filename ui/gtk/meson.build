gtk_sources = []
gtk_templates = []
subdir('canvas')
subdir('cell')
subdir('clip')
subdir('design')
subdir('lesson')
subdir('library')
subdir('place')
subdir('shell')
subdir('study')
subdir('widgets')

# A template goes by its file's name, whatever its folder.
listed = {'FILES': '', 'ICONS': ''}
entry = '<file preprocess="xml-stripblanks" alias="@1@">@0@</file>'
foreach path : gtk_templates
  listed += {'FILES': listed['FILES'] + entry.format(path, path.split('/')[-1])}
endforeach
foreach path : icon_names
  listed += {'ICONS': listed['ICONS'] + entry.format(path, path)}
endforeach
gtk_resources = gnome.compile_resources('resources',
  configure_file(input: 'resources.xml.in', output: 'resources.xml', configuration: listed),
  source_dir: ['.', '../../icons'],
  c_name: 'grl_gtk',
)

# The window finds this copy of its settings schema when it runs from the build folder.
schema = files('../../data' / app_id + '.gschema.xml')
schema_dir = get_option('prefix') / get_option('datadir') / 'glib-2.0/schemas'
compiled_schema = custom_target('schema',
  input: schema,
  output: 'gschemas.compiled',
  command: [find_program('glib-compile-schemas'), '--strict', '--targetdir=@OUTDIR@',
            meson.project_source_root() / 'data'],
  build_by_default: true,
)
install_data(schema, install_dir: schema_dir)
gnome.post_install(glib_compile_schemas: true)

gtk_libraries = [
  scene_dep,
  dependency('gtk4', version: '>= 4.8'),
  dependency('libadwaita-1', version: '>= 1.2'),
]

# Linked whole, since nothing refers to the resources by name.
gtk_dep = declare_dependency(
  link_whole: static_library('window', gtk_sources, gtk_resources,
    dependencies: gtk_libraries,
    c_args: '-DGRL_SCHEMA_DIR="@0@"'.format(schema_dir),
  ),
  dependencies: gtk_libraries,
)

window_module = shared_module('gridlock-window',
  dependencies: gtk_dep,
  install: true,
  install_dir: get_option('libdir') / 'gridlock',
  install_rpath: get_option('prefix') / get_option('libdir'),
)
