/* A map of the verdict over two rules, and how far each rule can tighten. It solves only while it
 * is open. */
#pragma once

#include "gtk/clip/workspace.h"

#define GRL_TYPE_WHATIF_PANEL (grl_whatif_panel_get_type ())
G_DECLARE_FINAL_TYPE (GrlWhatifPanel, grl_whatif_panel, GRL, WHATIF_PANEL, AdwBin)

GrlWhatifPanel *grl_whatif_panel_new (GrlWorkspace *workspace);
void grl_whatif_panel_toggle (GrlWhatifPanel *self);
