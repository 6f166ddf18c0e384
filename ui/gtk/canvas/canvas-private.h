/* What canvas.c and canvas-input.c share. */
#pragma once

#include "gtk/canvas/canvas-tool.h"

typedef enum
{
  GRL_DRAG_NONE,
  GRL_DRAG_TAKEN, /* by a handler of "grabbed" */
  GRL_DRAG_LENT,  /* to the tool */
  GRL_DRAG_PAN,
  GRL_DRAG_TURN,
  GRL_DRAG_ZOOM_BOX
} GrlDrag;

struct _GrlCanvas
{
  GtkWidget parent;

  GrlPicture *picture;
  gboolean kept_flat;
  gboolean large_text;
  GrlRect revealed; /* is kept readable through changes of size, until the user moves */
  gboolean must_reveal;
  guint refine_source;
  gboolean must_refine;

  GrlPointer pointer;
  GrlDrag drag;
  gboolean has_moved;
  double pinch_scale;

  const GrlCanvasTool *tool;
  gpointer borrower; /* its owner, or NULL */
  gboolean listens_for_tool;
};

void grl_canvas_add_input (GrlCanvas *self);
void grl_canvas_class_add_keys (GtkWidgetClass *widget_class);
