/* The rules that apply to the problem. */
#pragma once

#include "gtk/workspace.h"

#define GRL_TYPE_RULES_PANEL (grl_rules_panel_get_type ())
G_DECLARE_FINAL_TYPE (GrlRulesPanel, grl_rules_panel, GRL, RULES_PANEL, GtkBox)

GtkWidget *grl_rules_panel_new (GrlWorkspace *workspace);

/* Named sets are applied to the window's workspace, so a panel of another one offers none. */
void grl_rules_panel_hide_sets (GrlRulesPanel *self);
