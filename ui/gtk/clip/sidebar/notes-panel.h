/* The problem's notes. A stretch of typing is one step of the history. */
#pragma once

#include "gtk/clip/workspace.h"

#define GRL_TYPE_NOTES_PANEL (grl_notes_panel_get_type ())
G_DECLARE_FINAL_TYPE (GrlNotesPanel, grl_notes_panel, GRL, NOTES_PANEL, GtkBox)

GtkWidget *grl_notes_panel_new (GrlWorkspace *workspace);

/* Makes what has been typed a step now, as before a save. */
void grl_notes_panel_commit (GrlNotesPanel *self);
