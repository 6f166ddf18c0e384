/* The rules that apply to the problem. */
#pragma once

#include "gtk/clip/workspace.h"

#define GRL_TYPE_RULES_PANEL (grl_rules_panel_get_type ())
G_DECLARE_FINAL_TYPE (GrlRulesPanel, grl_rules_panel, GRL, RULES_PANEL, GtkBox)

GtkWidget *grl_rules_panel_new (GrlWorkspace *workspace);

/* Hides named sets and the routing model, for a workspace of which only the rules are used. */
void grl_rules_panel_keep_to_rules (GrlRulesPanel *self);
