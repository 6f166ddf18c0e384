# Paths under icons/, which the window embeds.
icon_names = [
  'scalable/actions/gridlock-cell-symbolic.svg',
  'scalable/actions/gridlock-compare-symbolic.svg',
  'scalable/actions/gridlock-conflict-symbolic.svg',
  'scalable/actions/gridlock-fit-symbolic.svg',
  'scalable/actions/gridlock-graph-symbolic.svg',
  'scalable/actions/gridlock-grow-symbolic.svg',
  'scalable/actions/gridlock-obstacle-symbolic.svg',
  'scalable/actions/gridlock-pin-symbolic.svg',
  'scalable/actions/gridlock-port-symbolic.svg',
  'scalable/actions/gridlock-reshape-symbolic.svg',
  'scalable/actions/gridlock-routable-symbolic.svg',
  'scalable/actions/gridlock-ruler-symbolic.svg',
  'scalable/actions/gridlock-select-symbolic.svg',
  'scalable/actions/gridlock-shrink-symbolic.svg',
  'scalable/actions/gridlock-sidebar-symbolic.svg',
  'scalable/actions/gridlock-unroutable-symbolic.svg',
  'scalable/actions/gridlock-wire-symbolic.svg',
  'scalable/apps/org.gridlock.Gridlock.svg',
]

icon_dir = get_option('datadir') / 'icons/hicolor'
install_data('scalable/apps' / app_id + '.svg', install_dir: icon_dir / 'scalable/apps')
install_data('symbolic/apps' / app_id + '-symbolic.svg', install_dir: icon_dir / 'symbolic/apps')
