#include "gtk/canvas/canvas-private.h"

#define REACH 6.0 /* pixels */

static gboolean
on_key (GtkEventControllerKey *controller, guint key, guint code, GdkModifierType modifiers,
        GrlCanvas *self)
{
  const GdkModifierType both = GDK_CONTROL_MASK | GDK_SHIFT_MASK;

  return self->borrower != NULL && gtk_widget_is_focus (GTK_WIDGET (self))
         && !(modifiers & GDK_ALT_MASK) && (modifiers & both) != both
         && self->tool->pressed (self->borrower, key, modifiers);
}

static void
on_pointed (GrlCanvas *self)
{
  if (self->borrower != NULL)
    self->tool->pointed (self->borrower);
}

/* The last controller that is added has the keys first. */
static void
start_listening (GrlCanvas *self)
{
  GtkEventController *keys = gtk_event_controller_key_new ();

  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  g_signal_connect (keys, "key-pressed", G_CALLBACK (on_key), self);
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
  g_signal_connect_after (self, "pointed", G_CALLBACK (on_pointed), NULL);
  self->listens_for_tool = TRUE;
}

void
grl_canvas_lend (GrlCanvas *self, const GrlCanvasTool *tool, gpointer owner)
{
  const GrlCanvasTool *old_tool = self->tool;
  gpointer old_owner = self->borrower;

  if (owner == old_owner)
    return;
  if (!self->listens_for_tool)
    start_listening (self);
  self->tool = tool;
  g_set_weak_pointer (&self->borrower, owner);
  if (self->drag == GRL_DRAG_TAKEN || self->drag == GRL_DRAG_LENT)
    self->drag = GRL_DRAG_NONE;
  if (old_owner != NULL)
    old_tool->put_away (old_owner);
  grl_canvas_set_overlay (self, GRL_OVERLAY_TOOL, NULL);
  gtk_widget_set_cursor (GTK_WIDGET (self), NULL);
  if (owner != NULL)
    gtk_widget_grab_focus (GTK_WIDGET (self));
  g_signal_emit_by_name (self, "lent");
}

gpointer
grl_canvas_get_borrower (GrlCanvas *self)
{
  return self->borrower;
}

gboolean
grl_canvas_is_dragging (GrlCanvas *self)
{
  return self->drag != GRL_DRAG_NONE;
}

gboolean
grl_canvas_points_on_layer (GrlCanvas *self, int layer)
{
  const GrlCamera *camera = grl_picture_get_camera (self->picture);
  const GrlPointer *pointer = &self->pointer;
  gboolean is_held = self->drag != GRL_DRAG_NONE;

  return grl_camera_shows (camera,
                           grl_camera_pane_at (camera, is_held ? pointer->grab_x : pointer->x,
                                               is_held ? pointer->grab_y : pointer->y),
                           layer);
}

double
grl_canvas_get_reach (GrlCanvas *self)
{
  return REACH / grl_picture_get_camera (self->picture)->scale;
}
