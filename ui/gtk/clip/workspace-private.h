/* What workspace.c and workspace-selection.c share. */
#pragma once

#include "gtk/clip/workspace.h"

struct _GrlWorkspace
{
  GObject parent;

  GrlSession *session;
  GrlCanvas *canvas;
  gboolean graph;

  GrlProblem *problem;
  GrlAnswer *answer;
  GrlScene *scene, *conflict_overlay, *focus;
  guint grace_source;

  GrlProblem *settled_problem;
  GrlAnswer *settled_answer;
  const char *qualified_title; /* or NULL */
  GrlHidden hidden;
  gboolean previewing, must_reveal;

  GrlObject hovered;
  gboolean spotlit; /* it is hovered in a list, and has yet to be found in the picture */
  GArray *selection;
};

/* Carries the selection over from `before` to the problem on show, and draws it anew. */
void grl_workspace_follow_selection (GrlWorkspace *self, const GrlProblem *before);

/* Hovers what the pointer is on. */
void grl_workspace_follow_pointer (GrlWorkspace *self);
