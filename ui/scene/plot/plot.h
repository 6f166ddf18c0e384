/* A study's sorted extra costs: a curve for each setting, on which the clips stand from the one
 * that it costs least to the one that it costs most. Clips that it makes unroutable come last, in a
 * band above the scale. */
#pragma once

#include "scene/export.h"

#define GRL_PLOT_WIDTH 1000
#define GRL_PLOT_HEIGHT 600

/* A point; or with no clip, a setting's line in the legend; or with no setting either, nothing. */
typedef struct
{
  int clip, setting;
} GrlPlotPick;

#define GRL_PLOT_NOTHING ((GrlPlotPick){ GRL_NONE, GRL_NONE })

typedef struct _GrlPlot GrlPlot;

/* Lays out the points that the study has now. The study must outlive it. */
GrlPlot *grl_plot_new (const GrlStudy *study, int width, int height);
void grl_plot_free (GrlPlot *self);

/* The setting of `lit`, if it has one, stands out from the others. */
void grl_plot_paint (GrlPlot *self, cairo_t *cr, GrlPlotPick lit, gboolean dark);

GrlPlotPick grl_plot_pick (const GrlPlot *self, double x, double y);

/* Returns FALSE if the plot has no such point. */
gboolean grl_plot_locate (const GrlPlot *self, GrlPlotPick point, double *x, double *y);

/* The point so many places along the same curve, or so many curves on; from nothing, the first. */
GrlPlotPick grl_plot_step (const GrlPlot *self, GrlPlotPick from, int n_places, int n_curves);

/* The least of 1, 2, 5, 10, 20… and their tenths that is not below `step`. */
double grl_plot_round_step (double step);

/* In the format that the suffix of `path` names. */
gboolean grl_plot_export (const GrlStudy *study, const char *path, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlPlot, grl_plot_free)
