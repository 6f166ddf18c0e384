/* Whether any routing can use an edge, a via, or each access point of a pin; and if not, why. */
#pragma once

#include "gtk/clip/answer/stepper.h"

#define GRL_TYPE_ASK_PANEL (grl_ask_panel_get_type ())
G_DECLARE_FINAL_TYPE (GrlAskPanel, grl_ask_panel, GRL, ASK_PANEL, GtkBox)

/* Hidden until there is a question. It borrows the stepper for its reasons. */
GrlAskPanel *grl_ask_panel_new (GrlWorkspace *workspace, GrlStepper *stepper);

/* Asks about what is under the pointer, or else the selected pin, or else what the user types. */
void grl_ask_panel_ask (GrlAskPanel *self);
