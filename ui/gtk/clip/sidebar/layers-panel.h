/* The layers: a key to their colours, and a switch that hides each. */
#pragma once

#include "gtk/clip/workspace.h"

#define GRL_TYPE_LAYERS_PANEL (grl_layers_panel_get_type ())
G_DECLARE_FINAL_TYPE (GrlLayersPanel, grl_layers_panel, GRL, LAYERS_PANEL, GtkBox)

GtkWidget *grl_layers_panel_new (GrlWorkspace *workspace);

/* One of its rows, for a layer of any canvas. */
GtkWidget *grl_layer_row_new (GrlCanvas *canvas, int number, const GrlLayer *layer);
