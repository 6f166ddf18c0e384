/* The options of the routing model, folded away under the rules. Each is set for all layers. */
#pragma once

#include "gtk/clip/workspace.h"

GtkWidget *grl_model_panel_new (GrlWorkspace *workspace);
