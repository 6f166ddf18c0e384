/* The name, net and switch of what is selected, in a popover on the canvas. */
#pragma once

#include "gtk/clip/workspace.h"

#define GRL_TYPE_PROPERTIES (grl_properties_get_type ())
G_DECLARE_FINAL_TYPE (GrlProperties, grl_properties, GRL, PROPERTIES, GtkPopover)

GtkWidget *grl_properties_new (GrlWorkspace *workspace);

/* Does nothing if nothing is selected. */
void grl_properties_show (GrlProperties *self);
