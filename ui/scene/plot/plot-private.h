#pragma once

#include "scene/paint/painter.h"
#include "scene/plot/plot.h"

/* In pixels. */
#define GRL_PLOT_TEXT 12
#define GRL_PLOT_BAND 44.0
#define GRL_PLOT_SAMPLE 34.0 /* of a curve, in the legend */
#define GRL_PLOT_GAP 8.0

typedef struct
{
  GrlPlotPick pick;
  gboolean unroutable;
  gboolean proved; /* both its cost and the base's */
  double extra;
  double x, y;
} GrlPlotMark;

struct _GrlPlot
{
  const GrlStudy *study;
  GrlKit kit;
  int width, height;

  GPtrArray *curves; /* by setting: an array of GrlPlotMark, left to right */
  int first_curve;   /* the base has none, unless it is alone */
  int n_places;
  double low, high, tick; /* of the scale */

  GrlRect frame; /* of the scale; the band lies on top of it */
  GrlRect legend;
  double legend_row;
};

static inline const GrlPlotMark *
grl_plot_mark (const GArray *curve, int i)
{
  return &g_array_index (curve, GrlPlotMark, i);
}

/* `place` counts from 0. */
static inline double
grl_plot_x (const GrlPlot *self, double place)
{
  return self->frame.x0 + (place + 0.5) * grl_rect_width (self->frame) / self->n_places;
}

static inline double
grl_plot_y (const GrlPlot *self, double extra)
{
  return self->frame.y1 - GRL_PLOT_GAP
         - (extra - self->low) / (self->high - self->low)
               * (grl_rect_height (self->frame) - 3 * GRL_PLOT_GAP);
}

/* A setting's line in the legend. */
char *grl_plot_label (const GrlPlot *self, int setting);
