/* For tools that only some explorers have. */
#pragma once

#include "gtk/clip/explorer.h"
#include "gtk/clip/status-bar.h"

/* A further row under the toolbar, which works whenever the editor does. */
void grl_explorer_add_tools (GrlExplorer *self, GtkWidget *row);

GrlStatusBar *grl_explorer_get_status_bar (GrlExplorer *self);
