/* The tools that change a problem on the canvas, and the bar that offers them. */
#pragma once

#include "gtk/clip/status-bar.h"

#define GRL_TYPE_EDITOR (grl_editor_get_type ())
G_DECLARE_FINAL_TYPE (GrlEditor, grl_editor, GRL, EDITOR, GtkBox)

/* Puts its actions, "edit.…", and their keys on `scope`, which must hold it and the canvas. */
GtkWidget *grl_editor_new (GrlWorkspace *workspace, GrlStatusBar *status, GtkWidget *scope);
