/* What the pointer is on, and how long the answer took. */
#pragma once

#include "gtk/clip/workspace.h"

#define GRL_TYPE_STATUS_BAR (grl_status_bar_get_type ())
G_DECLARE_FINAL_TYPE (GrlStatusBar, grl_status_bar, GRL, STATUS_BAR, GtkBox)

GtkWidget *grl_status_bar_new (GrlWorkspace *workspace);

/* Says this instead, until it is called with NULL. */
void grl_status_bar_say (GrlStatusBar *self, const char *text);
