/* The nets, pins, fixed metal and cells, as a list that can be searched. */
#pragma once

#include "gtk/clip/workspace.h"

#define GRL_TYPE_OBJECTS_PANEL (grl_objects_panel_get_type ())
G_DECLARE_FINAL_TYPE (GrlObjectsPanel, grl_objects_panel, GRL, OBJECTS_PANEL, GtkBox)

GtkWidget *grl_objects_panel_new (GrlWorkspace *workspace);

void grl_objects_panel_start_search (GrlObjectsPanel *self);
