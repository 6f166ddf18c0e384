/* Walks through an explanation, and has the canvas draw the step that is reached. */
#pragma once

#include "gtk/clip/workspace.h"

#define GRL_TYPE_STEPPER (grl_stepper_get_type ())
G_DECLARE_FINAL_TYPE (GrlStepper, grl_stepper, GRL, STEPPER, GtkBox)

GrlStepper *grl_stepper_new (GrlWorkspace *workspace);

/* Explains a conflict of the settled problem, starting before the first step. NULL hides it. */
void grl_stepper_show (GrlStepper *self, const GrlExplanation *explanation);

/* Shows another explanation from its first step, or none, until the stepper is taken back. */
void grl_stepper_lend (GrlStepper *self, const GrlExplanation *explanation);
void grl_stepper_take_back (GrlStepper *self);

void grl_stepper_move (GrlStepper *self, int by);
