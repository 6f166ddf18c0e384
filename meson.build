project('gridlock', 'c',
  version: '0.1.0',
  license: 'BSD-3-Clause',
  meson_version: '>= 1.0',
  default_options: ['c_std=c17', 'warning_level=2', 'buildtype=debugoptimized'],
)

app_id = 'org.gridlock.Gridlock'
cc = meson.get_compiler('c')
gnome = import('gnome')
i18n = import('i18n')

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DG_LOG_DOMAIN="Gridlock"',
  '-DGETTEXT_PACKAGE="gridlock"',
  '-DGRL_APP_ID="@0@"'.format(app_id),
  '-DGRL_VERSION="@0@"'.format(meson.project_version()),
  '-DGRL_LOCALE_DIR="@0@"'.format(get_option('prefix') / get_option('localedir')),
  cc.get_supported_arguments(
    '-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wformat=2', '-Wundef', '-Wvla',
    '-Wwrite-strings', '-Wpointer-arith', '-Wduplicated-cond', '-Wlogical-op',
    # Callbacks take parameters that they do not need, and tables leave fields at zero.
    '-Wno-unused-parameter', '-Wno-missing-field-initializers',
    '-fno-semantic-interposition',
  ),
  language: 'c',
)

gio_dep = dependency('gio-2.0', version: '>= 2.74')
json_dep = dependency('json-glib-1.0')
math_dep = cc.find_library('m')

subdir('engine')
subdir('icons')
subdir('ui')
subdir('app')
subdir('po')
subdir('data')
if get_option('tests')
  subdir('tests')
endif
