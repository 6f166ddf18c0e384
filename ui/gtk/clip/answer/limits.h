/* A verdict on a design holds only within limits. They take one line under it, and unfold. */
#pragma once

#include "gtk/shell/window.h"

/* It is hidden while it has no text. */
GtkWidget *grl_limits_new (void);
void grl_limits_show (GtkWidget *limits, const char *text);

/* Each adds the limits of the explorer's window; the second to the window's own explorer. */
void grl_limits_add_to (GrlExplorer *explorer);
void grl_limits_attach (GrlWindow *window);
