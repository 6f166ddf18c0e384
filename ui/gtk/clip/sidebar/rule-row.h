/* A rule's switch and its value, on one layer or on all. */
#pragma once

#include "gtk/clip/workspace.h"

#define GRL_TYPE_RULE_ROW (grl_rule_row_get_type ())
G_DECLARE_FINAL_TYPE (GrlRuleRow, grl_rule_row, GRL, RULE_ROW, GtkBox)

GtkWidget *grl_rule_row_new (GrlWorkspace *workspace, GrlRuleId rule, int layer);
