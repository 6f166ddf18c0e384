/* The count of a design's findings over the values of one rule. */
#pragma once

#include "session/design/what-if.h"

#include <cairo.h>

/* `lit` is the point that stands out, or GRL_NONE. */
void grl_curve_plot_paint (const GrlRuleCurve *curve, cairo_t *cr, int width, int height, int lit,
                           gboolean dark);

/* The point that is nearest to this pixel column of a plot of that width; GRL_NONE if it has none.
 */
int grl_curve_plot_pick (const GrlRuleCurve *curve, int width, double x);

/* In the format that the suffix of `path` names. */
gboolean grl_curve_plot_export (const GrlRuleCurve *curve, const char *path, GError **error);
