/* The states before and after the history's current edit, side by side. */
#pragma once

#include "gtk/clip/workspace.h"

#define GRL_TYPE_COMPARISON (grl_comparison_get_type ())
G_DECLARE_FINAL_TYPE (GrlComparison, grl_comparison, GRL, COMPARISON, GtkBox)

GtkWidget *grl_comparison_new (GrlWorkspace *workspace);

GrlCanvas *grl_comparison_get_canvas (GrlComparison *self, gboolean after);

/* For a window of a design: the scene with the wiring that the design has, which stands before the
 * first step. */
void grl_comparison_set_origin (GrlComparison *self, const GrlScene *origin);
