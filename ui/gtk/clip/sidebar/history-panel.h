/* The edits so far, each with its verdict. Choosing one goes back, or on, to it. */
#pragma once

#include "gtk/clip/workspace.h"

#define GRL_TYPE_HISTORY_PANEL (grl_history_panel_get_type ())
G_DECLARE_FINAL_TYPE (GrlHistoryPanel, grl_history_panel, GRL, HISTORY_PANEL, AdwBin)

GtkWidget *grl_history_panel_new (GrlWorkspace *workspace);
