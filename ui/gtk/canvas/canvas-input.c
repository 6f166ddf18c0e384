/* The habits of layout viewers: the wheel zooms at the pointer, the middle button pans, and the
 * secondary button zooms to a box. */
#include "gtk/canvas/canvas-private.h"
#include "gtk/widgets/keys.h"

#include <math.h>

#define WHEEL_ZOOM 1.2
#define KEY_ZOOM 1.5

/* In pixels. */
#define DRAG_THRESHOLD 4
#define KEY_STEP 48
#define TOUCHPAD_NOTCH 25

static GrlCamera *
camera_of (GrlCanvas *self)
{
  return grl_picture_get_camera (self->picture);
}

static void
moved_camera (GrlCanvas *self)
{
  gtk_widget_queue_draw (GTK_WIDGET (self));
  self->revealed = GRL_RECT_EMPTY;
  g_signal_emit_by_name (self, "moved");
  if (self->drag == GRL_DRAG_NONE)
    g_signal_emit_by_name (self, "pointed");
}

static void
follow_pointer (GrlCanvas *self, gpointer controller, double x, double y)
{
  self->pointer.inside = TRUE;
  self->pointer.x = x;
  self->pointer.y = y;
  self->pointer.modifiers = gtk_event_controller_get_current_event_state (controller);
}

static void
on_motion (GtkEventControllerMotion *controller, double x, double y, GrlCanvas *self)
{
  /* GTK repeats the last motion after each frame. */
  if (self->drag != GRL_DRAG_NONE
      || (self->pointer.inside && x == self->pointer.x && y == self->pointer.y))
    return;
  follow_pointer (self, controller, x, y);
  g_signal_emit_by_name (self, "pointed");
}

static void
on_leave (GrlCanvas *self)
{
  if (self->drag != GRL_DRAG_NONE)
    return;
  self->pointer.inside = FALSE;
  g_signal_emit_by_name (self, "pointed");
}

static gboolean
on_scroll (GtkEventControllerScroll *controller, double dx, double dy, GrlCanvas *self)
{
  if (gtk_event_controller_scroll_get_unit (controller) == GDK_SCROLL_UNIT_SURFACE)
    dy /= TOUCHPAD_NOTCH;
  grl_camera_zoom (camera_of (self), pow (WHEEL_ZOOM, -dy), self->pointer.x, self->pointer.y);
  moved_camera (self);
  return TRUE;
}

static void
on_pinch_begin (GrlCanvas *self)
{
  self->pinch_scale = 1;
}

static void
on_pinch (GtkGesture *gesture, double scale, GrlCanvas *self)
{
  double x, y;

  if (!gtk_gesture_get_bounding_box_center (gesture, &x, &y))
    return;
  grl_camera_zoom (camera_of (self), scale / self->pinch_scale, x, y);
  self->pinch_scale = scale;
  moved_camera (self);
}

/* Events in a popover reach the widget that it belongs to. */
static gboolean
is_on_canvas (GrlCanvas *self, gpointer controller)
{
  GdkEvent *event = gtk_event_controller_get_current_event (controller);

  return event == NULL
         || gdk_event_get_surface (event)
                == gtk_native_get_surface (gtk_widget_get_native (GTK_WIDGET (self)));
}

static void
on_drag_begin (GtkGestureSingle *gesture, double x, double y, GrlCanvas *self)
{
  guint button = gtk_gesture_single_get_current_button (gesture);
  gboolean taken = FALSE;

  if (!is_on_canvas (self, gesture))
    return;
  gtk_widget_grab_focus (GTK_WIDGET (self));
  follow_pointer (self, gesture, x, y);
  self->pointer.grab_x = x;
  self->pointer.grab_y = y;
  self->has_moved = FALSE;
  if (button == GDK_BUTTON_PRIMARY && self->borrower != NULL)
    taken = self->tool->grabbed (self->borrower);
  else if (button == GDK_BUTTON_PRIMARY)
    g_signal_emit_by_name (self, "grabbed", &taken);

  if (taken)
    self->drag = self->borrower != NULL ? GRL_DRAG_LENT : GRL_DRAG_TAKEN;
  else if (button == GDK_BUTTON_SECONDARY)
    self->drag = GRL_DRAG_ZOOM_BOX;
  else if (button == GDK_BUTTON_PRIMARY && camera_of (self)->view == GRL_VIEW_STACK)
    self->drag = GRL_DRAG_TURN;
  else
    self->drag = GRL_DRAG_PAN;
}

static void
on_drag_update (GtkGestureSingle *gesture, double dx, double dy, GrlCanvas *self)
{
  GrlPointer before = self->pointer;

  if (self->drag == GRL_DRAG_NONE || (!self->has_moved && hypot (dx, dy) < DRAG_THRESHOLD))
    return;
  self->has_moved = TRUE;
  follow_pointer (self, gesture, before.grab_x + dx, before.grab_y + dy);
  if (self->drag == GRL_DRAG_LENT)
    {
      self->tool->dragged (self->borrower);
      return;
    }
  if (self->drag == GRL_DRAG_TAKEN)
    {
      g_signal_emit_by_name (self, "dragged");
      return;
    }
  if (self->drag == GRL_DRAG_PAN)
    grl_camera_pan (camera_of (self), self->pointer.x - before.x, self->pointer.y - before.y);
  else if (self->drag == GRL_DRAG_TURN)
    grl_camera_turn (camera_of (self), self->pointer.x - before.x, self->pointer.y - before.y);
  moved_camera (self);
}

static void
on_drag_end (GtkGestureSingle *gesture, double dx, double dy, GrlCanvas *self)
{
  const GrlPointer *pointer = &self->pointer;
  GrlDrag drag = self->drag;

  on_drag_update (gesture, dx, dy, self);
  if (drag == GRL_DRAG_LENT)
    self->tool->released (self->borrower, self->has_moved);
  else if (drag == GRL_DRAG_TAKEN && self->has_moved)
    g_signal_emit_by_name (self, "dropped");
  else if (drag == GRL_DRAG_ZOOM_BOX && self->has_moved)
    grl_camera_zoom_to_box (camera_of (self), grl_rect_around (pointer->grab_x, pointer->grab_y,
                                                               pointer->x, pointer->y));
  else if (drag == GRL_DRAG_ZOOM_BOX && self->borrower == NULL)
    g_signal_emit_by_name (self, "inspected");
  else if (drag != GRL_DRAG_NONE && !self->has_moved && self->borrower == NULL
           && gtk_gesture_single_get_current_button (gesture) == GDK_BUTTON_PRIMARY)
    g_signal_emit_by_name (self, "clicked");
  self->drag = GRL_DRAG_NONE;
  moved_camera (self);
}

static void
on_release (GtkGestureClick *gesture, int n_presses, double x, double y, GrlCanvas *self)
{
  if (n_presses == 2 && !self->has_moved && self->borrower == NULL && is_on_canvas (self, gesture))
    g_signal_emit_by_name (self, "inspected");
}

static void
fit (GtkWidget *widget, const char *action, GVariant *parameter)
{
  grl_picture_fit (GRL_CANVAS (widget)->picture);
  moved_camera (GRL_CANVAS (widget));
}

/* About the pointer if it is on a pane, and otherwise about the middle. */
static void
zoom (GtkWidget *widget, const char *action, GVariant *parameter)
{
  GrlCanvas *self = GRL_CANVAS (widget);
  GrlRect area = camera_of (self)->panes[0].area;

  grl_camera_zoom (camera_of (self), g_str_has_suffix (action, "in") ? KEY_ZOOM : 1 / KEY_ZOOM,
                   self->pointer.inside ? self->pointer.x : grl_rect_centre_x (area),
                   self->pointer.inside ? self->pointer.y : grl_rect_centre_y (area));
  moved_camera (self);
}

static gboolean
on_key (GtkEventControllerKey *controller, guint key, guint code, GdkModifierType modifiers,
        GrlCanvas *self)
{
  int dx, dy;

  if (!gtk_widget_is_focus (GTK_WIDGET (self)) || (modifiers & GDK_ALT_MASK)
      || !grl_key_is_arrow (key, &dx, &dy))
    return FALSE;
  if (camera_of (self)->view == GRL_VIEW_STACK && !(modifiers & GDK_SHIFT_MASK))
    grl_camera_turn (camera_of (self), dx * KEY_STEP / 2.0, dy * KEY_STEP / 2.0);
  else
    grl_camera_pan (camera_of (self), -dx * KEY_STEP, -dy * KEY_STEP);
  moved_camera (self);
  return TRUE;
}

void
grl_canvas_class_add_keys (GtkWidgetClass *widget_class)
{
  gtk_widget_class_install_action (widget_class, "canvas.fit", NULL, fit);
  gtk_widget_class_install_action (widget_class, "canvas.zoom-in", NULL, zoom);
  gtk_widget_class_install_action (widget_class, "canvas.zoom-out", NULL, zoom);
}

void
grl_canvas_add_input (GrlCanvas *self)
{
  static const GrlKey keys[] = {
    { "f", "canvas.fit" },
    { "z|plus|equal|KP_Add", "canvas.zoom-in" },
    { "<Shift>z|minus|KP_Subtract", "canvas.zoom-out" },
    { NULL },
  };
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkEventController *scroll =
      gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);
  GtkEventController *key = gtk_event_controller_key_new ();
  GtkGesture *drag = gtk_gesture_drag_new (), *click = gtk_gesture_click_new ();
  GtkGesture *pinch = gtk_gesture_zoom_new ();
  gpointer controllers[] = { motion, scroll, key, click, drag, pinch };

  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (drag), 0);
  g_signal_connect (motion, "motion", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (on_leave), self);
  g_signal_connect (scroll, "scroll", G_CALLBACK (on_scroll), self);
  g_signal_connect (key, "key-pressed", G_CALLBACK (on_key), self);
  g_signal_connect (drag, "drag-begin", G_CALLBACK (on_drag_begin), self);
  g_signal_connect (drag, "drag-update", G_CALLBACK (on_drag_update), self);
  g_signal_connect (drag, "drag-end", G_CALLBACK (on_drag_end), self);
  g_signal_connect (click, "released", G_CALLBACK (on_release), self);
  g_signal_connect_swapped (pinch, "begin", G_CALLBACK (on_pinch_begin), self);
  g_signal_connect (pinch, "scale-changed", G_CALLBACK (on_pinch), self);
  for (guint i = 0; i < G_N_ELEMENTS (controllers); i++)
    gtk_widget_add_controller (GTK_WIDGET (self), controllers[i]);
  grl_keys_add (GTK_WIDGET (self), keys);
}
