/* The page of one problem: rules and lists on the left, the picture, and the answer on the right.
 */
#pragma once

#include "gtk/clip/workspace.h"

/* Has the property "sidebar": whether the left side is shown. */
#define GRL_TYPE_EXPLORER (grl_explorer_get_type ())
G_DECLARE_FINAL_TYPE (GrlExplorer, grl_explorer, GRL, EXPLORER, AdwBin)

typedef enum
{
  GRL_SECTION_ABOVE_VERDICT, /* at the top of the right side; it does not scroll */
  GRL_SECTION_ANSWER,        /* under the verdict's reason, in the order of adding */
  GRL_SECTION_ABOVE_RULES,   /* at the top of the left side */
  GRL_SECTION_TOOLBAR        /* a button above the picture */
} GrlSection;

GtkWidget *grl_explorer_new (GrlWorkspace *workspace);
GrlWorkspace *grl_explorer_get_workspace (GrlExplorer *self);

void grl_explorer_add (GrlExplorer *self, GrlSection section, GtkWidget *widget);

/* For a problem that is a part of something else, which has the history and the notes. */
void grl_explorer_lend (GrlExplorer *self, GtkWidget *history, GtkWidget *notes);

/* As grl_comparison_set_origin. */
void grl_explorer_set_origin (GrlExplorer *self, const GrlScene *origin);

/* Makes a step of what is still being typed, as before a save. */
void grl_explorer_commit (GrlExplorer *self);
