/* Gives the stepper its conflict. Where there are more that share no net, lists them to choose
 * from.
 */
#pragma once

#include "gtk/clip/answer/stepper.h"

#define GRL_TYPE_CONFLICTS_PANEL (grl_conflicts_panel_get_type ())
G_DECLARE_FINAL_TYPE (GrlConflictsPanel, grl_conflicts_panel, GRL, CONFLICTS_PANEL, GtkBox)

GtkWidget *grl_conflicts_panel_new (GrlWorkspace *workspace, GrlStepper *stepper);
