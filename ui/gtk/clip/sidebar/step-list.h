/* The steps of a document's history, each with what came of it.
 *
 *   picked (self, step)   the user wants to go to that step */
#pragma once

#include "gtk/clip/workspace.h"
#include "session/document.h"

#define GRL_TYPE_STEP_LIST (grl_step_list_get_type ())
G_DECLARE_FINAL_TYPE (GrlStepList, grl_step_list, GRL, STEP_LIST, AdwBin)

/* The list takes the strings. */
typedef struct
{
  char *text; /* NULL for the first step */
  GrlVerdict verdict;
  char *outcome;          /* the name of the verdict's icon */
  gboolean shows_outcome; /* under the text as well */
} GrlStepLook;

typedef void GrlStepLookFunc (gpointer data, int step, GrlStepLook *look);

/* Its maker refreshes it, and keeps the document and the data alive. */
GtkWidget *grl_step_list_new (GrlDocument *document, GrlStepLookFunc *describe, gpointer data);
void grl_step_list_refresh (GrlStepList *self);

/* That of a clip. */
GtkWidget *grl_history_panel_new (GrlWorkspace *workspace);
