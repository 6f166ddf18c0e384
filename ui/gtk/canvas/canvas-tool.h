/* A tool that has a canvas's primary button and keys to itself, in place of the handlers of
 * "grabbed", "dragged", "dropped" and "clicked". The canvas emits "lent" when it has another. */
#pragma once

#include "gtk/canvas/canvas.h"

typedef struct
{
  void (*pointed) (gpointer owner);
  gboolean (*grabbed) (gpointer owner); /* FALSE leaves the drag to pan */
  void (*dragged) (gpointer owner);
  void (*released) (gpointer owner, gboolean has_moved); /* after a grab that it took */
  gboolean (*pressed) (gpointer owner, guint key, GdkModifierType modifiers);
  void (*put_away) (gpointer owner);
} GrlCanvasTool;

/* Puts away the tool that it had. `tool` may be NULL, and `owner` is a GObject. */
void grl_canvas_lend (GrlCanvas *self, const GrlCanvasTool *tool, gpointer owner);

/* The owner of its tool, or NULL. */
gpointer grl_canvas_get_borrower (GrlCanvas *self);

gboolean grl_canvas_is_dragging (GrlCanvas *self);

/* Whether the layer is on show in the pane under the pointer. */
gboolean grl_canvas_points_on_layer (GrlCanvas *self, int layer);

/* How far, in the scene's units, the pointer may miss an edge. */
double grl_canvas_get_reach (GrlCanvas *self);
