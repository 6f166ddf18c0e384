gtk_sources += files(
  'canvas-input.c',
  'canvas-tool.c',
  'canvas.c',
  'ruler.c',
)
