gtk_sources = files(
  'answer-panel.c',
  'application.c',
  'ask-panel.c',
  'canvas-input.c',
  'canvas.c',
  'cell-answer.c',
  'cell-bench.c',
  'cell-canvas.c',
  'cell-check.c',
  'cell-option-row.c',
  'cell-page.c',
  'comparison.c',
  'conflicts-panel.c',
  'count-model.c',
  'diagnosis.c',
  'design-canvas.c',
  'design-limits.c',
  'design-list.c',
  'design-opener.c',
  'design-page.c',
  'design-work.c',
  'editor-gesture.c',
  'editor-keys.c',
  'editor-pointer.c',
  'editor.c',
  'errand.c',
  'explorer.c',
  'extensions.c',
  'fixes-panel.c',
  'history-panel.c',
  'keys.c',
  'landmarks-search.c',
  'landmarks.c',
  'layers-panel.c',
  'lesson-panel.c',
  'library-bench.c',
  'library-canvas.c',
  'library-page.c',
  'library-table.c',
  'map-view.c',
  'model-panel.c',
  'net-chooser.c',
  'new-clip-dialog.c',
  'notes-panel.c',
  'optimise-panel.c',
  'properties.c',
  'rule-row.c',
  'rule-sets.c',
  'rules-panel.c',
  'safekeeping.c',
  'status-bar.c',
  'stepper.c',
  'strokes.c',
  'study-page.c',
  'study-run.c',
  'thing-row.c',
  'things-panel.c',
  'things.c',
  'welcome.c',
  'whatif-panel.c',
  'widgets.c',
  'window-chooser.c',
  'window-documents.c',
  'window-exports.c',
  'window-settings.c',
  'window.c',
  'workspace-selection.c',
  'workspace.c',
)

gtk_templates = [
  'answer-panel.ui',
  'ask-panel.ui',
  'cell-answer.ui',
  'cell-check.ui',
  'cell-page.ui',
  'design-page.ui',
  'editor.ui',
  'explorer.ui',
  'fixes-panel.ui',
  'layers-panel.ui',
  'lesson-panel.ui',
  'library-page.ui',
  'new-clip-dialog.ui',
  'notes-panel.ui',
  'optimise-panel.ui',
  'properties.ui',
  'rules-panel.ui',
  'stepper.ui',
  'study-page.ui',
  'thing-row.ui',
  'things-panel.ui',
  'welcome.ui',
  'whatif-panel.ui',
  'window.ui',
]

listed = {'FILES': '', 'ICONS': ''}
foreach group, names : {'FILES': gtk_templates, 'ICONS': icon_names}
  foreach name : names
    listed += {group: listed[group] + '<file preprocess="xml-stripblanks">@0@</file>'.format(name)}
  endforeach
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
