/* Asks for the size of an empty clip, and opens that. */
#pragma once

#include "gtk/shell/window.h"

#define GRL_TYPE_NEW_CLIP_DIALOG (grl_new_clip_dialog_get_type ())
G_DECLARE_FINAL_TYPE (GrlNewClipDialog, grl_new_clip_dialog, GRL, NEW_CLIP_DIALOG, AdwMessageDialog)

/* Adds the action win.new. */
void grl_new_clip_dialog_attach (GrlWindow *window);

/* An empty clip of the size that the dialog suggests. */
GrlProblem *grl_new_clip_blank (void);
