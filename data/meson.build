datadir = get_option('datadir')

install_data('gridlock.bash', rename: 'gridlock', install_dir: datadir / 'bash-completion/completions')

man_page = custom_target('man-page',
  input: 'gridlock.1.in',
  output: 'gridlock.1',
  command: [find_program('../build-aux/make-man-page'), '@INPUT@', gridlock],
  capture: true,
  install: true,
  install_dir: get_option('mandir') / 'man1',
)

if not get_option('gui')
  subdir_done()
endif

desktop_file = i18n.merge_file(
  input: app_id + '.desktop.in',
  output: app_id + '.desktop',
  type: 'desktop',
  po_dir: '../po',
  install: true,
  install_dir: datadir / 'applications',
)

metainfo_file = i18n.merge_file(
  input: app_id + '.metainfo.xml.in',
  output: app_id + '.metainfo.xml',
  po_dir: '../po',
  install: true,
  install_dir: datadir / 'metainfo',
)

install_data(app_id + '.mime.xml', rename: app_id + '.xml', install_dir: datadir / 'mime/packages')
