/* The verdict and its reason, or how far the search has come. */
#pragma once

#include "gtk/clip/workspace.h"

#define GRL_TYPE_ANSWER_PANEL (grl_answer_panel_get_type ())
G_DECLARE_FINAL_TYPE (GrlAnswerPanel, grl_answer_panel, GRL, ANSWER_PANEL, GtkBox)

GtkWidget *grl_answer_panel_new (GrlWorkspace *workspace);

/* Adds a section between the reason and the list of the conflict's members. */
void grl_answer_panel_add (GrlAnswerPanel *self, GtkWidget *section);

/* The icon of a verdict, and the style class that gives it its colour. */
const char *grl_verdict_icon (GrlVerdict verdict);
const char *grl_verdict_style (GrlVerdict verdict);
