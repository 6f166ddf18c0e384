/* One or all layers in characters. A vertex takes one line and `stride` columns. As in the window,
 * a clip's rows count downwards and a design's upwards. What is drawn later hides what is there. */
#pragma once

#include "term/raster.h"

typedef enum
{
  GRL_PEN_WIRE,
  GRL_PEN_FIXED,
  GRL_PEN_OBSTACLE,
  GRL_PEN_OFF,
  GRL_PEN_PIN,
  GRL_PEN_IDLE_PIN
} GrlPen;

typedef struct
{
  const GrlGrid *grid;
  int layer;     /* 0 for all */
  GrlBox window; /* the columns (x) and rows (y) in sight */
  int stride;
  GrlGlyph *glyphs;
  GrlRaster *raster; /* in place of those, for a window that is drawn true to scale */
} GrlChart;

/* With the grid's vertices and rails drawn. */
GrlChart grl_chart_init (const GrlGrid *grid, int layer, GrlBox window, int stride);
GrlChart grl_chart_init_true (const GrlGrid *grid, int layer, GrlRaster *raster);
void grl_chart_clear (GrlChart *self);

/* Only for one that is true to scale. */
void grl_chart_shapes (GrlChart *self, const GArray *shapes, GrlTermTone tone);

void grl_chart_run (GrlChart *self, GrlRun run, GrlPen pen, GrlTermTone tone);
void grl_chart_via (GrlChart *self, GrlSite foot, GrlTermTone tone);
void grl_chart_mark (GrlChart *self, GrlSite site, gunichar c, GrlTermTone tone);

/* A mark for a part, which for a via shows on both of its layers. */
void grl_chart_mark_part (GrlChart *self, GrlPart part, gunichar c, GrlTermTone tone);

/* The glyph at a vertex, or NULL if it is out of sight. */
GrlGlyph *grl_chart_at (GrlChart *self, int row, int col);

/* Copies it to the screen, with its top left corner there. */
void grl_chart_show (GrlChart *self, GrlScreen *screen, int x, int y);

/* The step in rows that leads down the screen. */
static inline int
grl_chart_downwards (const GrlGrid *grid)
{
  return grid->tech != NULL ? -1 : 1;
}

/* The line, counted from the top of `window`, on which a row is drawn. */
static inline int
grl_chart_line (const GrlGrid *grid, GrlBox window, int row)
{
  return grl_chart_downwards (grid) > 0 ? row - window.y0 : window.y1 - row;
}

static inline GrlTermTone
grl_layer_tone (int layer)
{
  return GRL_TERM_LAYER + (layer - 1) % GRL_TERM_N_LAYER_TONES;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlChart, grl_chart_clear)
