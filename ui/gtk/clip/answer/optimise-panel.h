/* The switch that makes a routing tighten, with its cost and the bound below it. */
#pragma once

#include "gtk/shell/window.h"

#define GRL_TYPE_OPTIMISE_PANEL (grl_optimise_panel_get_type ())
G_DECLARE_FINAL_TYPE (GrlOptimisePanel, grl_optimise_panel, GRL, OPTIMISE_PANEL, GtkBox)

/* Also adds "win.optimise", an action with a boolean state. */
void grl_optimise_panel_attach (GrlWindow *window);
