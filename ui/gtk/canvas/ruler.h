/* A button that lends a canvas to a ruler, which measures in µm and snaps to the edges of what is
 * drawn. Shift+M presses it while it is shown. */
#pragma once

#include "gtk/canvas/canvas.h"

#define GRL_TYPE_RULER (grl_ruler_get_type ())
G_DECLARE_FINAL_TYPE (GrlRuler, grl_ruler, GRL, RULER, GtkToggleButton)

/* Away from edges its ends lie on multiples of `grid`, in the scene's units. */
GtkWidget *grl_ruler_new (GrlCanvas *canvas, int grid);
