gtk_sources += files(
  'layer-fix.c',
  'pin-draft.c',
  'place-bar.c',
  'reshaper-input.c',
  'reshaper.c',
)
gtk_templates += [
  'place/place-bar.ui',
  'place/reshaper.ui',
]
