/* The nets, pins, fixed metal and cells, as a list that can be searched. */
#pragma once

#include "gtk/clip/workspace.h"

#define GRL_TYPE_THINGS_PANEL (grl_things_panel_get_type ())
G_DECLARE_FINAL_TYPE (GrlThingsPanel, grl_things_panel, GRL, THINGS_PANEL, GtkBox)

GtkWidget *grl_things_panel_new (GrlWorkspace *workspace);

void grl_things_panel_start_search (GrlThingsPanel *self);
