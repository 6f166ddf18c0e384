/* The one fix of a place that is no edit of its window: to let the router use a layer more. */
#pragma once

#include "gtk/place/place-bar.h"

#define GRL_TYPE_LAYER_FIX (grl_layer_fix_get_type ())
G_DECLARE_FINAL_TYPE (GrlLayerFix, grl_layer_fix, GRL, LAYER_FIX, GtkButton)

/* A button that shows only once the place is unroutable, and has been routed with that layer. */
GtkWidget *grl_layer_fix_new (GrlPlaceParts parts);
