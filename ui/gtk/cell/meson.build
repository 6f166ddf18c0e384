gtk_sources += files(
  'cell-answer.c',
  'cell-canvas.c',
  'cell-check.c',
  'cell-option-row.c',
  'cell-page.c',
  'cell-sheet.c',
  'cell-work.c',
)
gtk_templates += [
  'cell/cell-answer.ui',
  'cell/cell-check.ui',
  'cell/cell-page.ui',
]
