/* The pointer and the keys of the tool that reshapes pins. */
#include "gtk/place/reshaper-private.h"

#include "gtk/clip/explorer-parts.h"
#include "gtk/widgets/keys.h"

#include <math.h>

#define EDGE_SHARE 0.25 /* the most of a rectangle that counts as one of its edges */

static GrlSpot
locate (GrlReshaper *self, const GrlShape *shape)
{
  return grl_canvas_locate (self->canvas, GRL_PLANE_LAYER (shape->plane));
}

static GrlGrip
grip_along (double at, int low, int high, double reach, GrlGrip low_edge, GrlGrip high_edge)
{
  double inside = MIN (reach, EDGE_SHARE * (high - low));

  return at < low + inside ? low_edge : at > high - inside ? high_edge : 0;
}

/* How the pointer would hold it, if it may lie `slack` outside; or 0. */
static GrlGrip
find_grip (GrlReshaper *self, const GrlShape *shape, double slack)
{
  double reach = grl_canvas_get_reach (self->canvas);
  GrlSpot spot = locate (self, shape);
  GrlBox box = shape->box;
  GrlGrip grip;

  if (!spot.on_world || !grl_canvas_points_on_layer (self->canvas, GRL_PLANE_LAYER (shape->plane))
      || !grl_rect_holds (grl_rect_grow (grl_rect_from_box (box), slack), spot.x, spot.y))
    return 0;
  grip = grip_along (spot.x, box.x0, box.x1, reach, GRL_GRIP_LEFT, GRL_GRIP_RIGHT)
         | grip_along (spot.y, box.y0, box.y1, reach, GRL_GRIP_BOTTOM, GRL_GRIP_TOP);
  return grip != 0 ? grip : GRL_GRIP_WHOLE;
}

/* The chosen rectangle comes first, then one that the pointer is in, then one that it is near.
 * `other` gets no name for the first. */
static GrlGrip
find_pointed (GrlReshaper *self, GrlPinRectangle *other)
{
  g_autoptr (GArray) rectangles = grl_window_list_pin_rectangles (grl_reshaper_get_window (self));
  double reach = grl_canvas_get_reach (self->canvas);
  GrlGrip grip = self->draft != NULL ? find_grip (self, grl_reshaper_get_shape (self), reach) : 0;

  other->name = NULL;
  for (int is_near = FALSE; is_near <= TRUE; is_near++)
    for (guint i = 0; grip == 0 && i < rectangles->len; i++)
      {
        const GrlPinRectangle *rectangle = &g_array_index (rectangles, GrlPinRectangle, i);

        if ((grip = find_grip (self, &rectangle->shape, is_near * reach)) != 0)
          *other = *rectangle;
      }
  return grip;
}

static void
on_pointed (gpointer data)
{
  static const char *const cursors[GRL_GRIP_WHOLE + 1] = {
    [GRL_GRIP_LEFT] = "w-resize",
    [GRL_GRIP_RIGHT] = "e-resize",
    [GRL_GRIP_BOTTOM] = "s-resize",
    [GRL_GRIP_TOP] = "n-resize",
    [GRL_GRIP_LEFT | GRL_GRIP_BOTTOM] = "sw-resize",
    [GRL_GRIP_RIGHT | GRL_GRIP_BOTTOM] = "se-resize",
    [GRL_GRIP_LEFT | GRL_GRIP_TOP] = "nw-resize",
    [GRL_GRIP_RIGHT | GRL_GRIP_TOP] = "ne-resize",
    [GRL_GRIP_WHOLE] = "move",
  };
  GrlReshaper *self = data;
  GrlPinRectangle other;

  gtk_widget_set_cursor_from_name (GTK_WIDGET (self->canvas), cursors[find_pointed (self, &other)]);
  grl_reshaper_explain (self);
}

static int
snap (GrlReshaper *self, double coordinate)
{
  return self->grid * (int) lround (coordinate / self->grid);
}

/* With Shift, the drag draws a further rectangle of the chosen pin. */
static gboolean
on_grabbed (gpointer data)
{
  GrlReshaper *self = data;
  GrlPinRectangle other = { NULL };
  GrlGrip grip = GRL_GRIP_WHOLE;
  GrlSpot spot;

  self->is_drawing =
      self->draft != NULL && grl_canvas_get_pointer (self->canvas)->modifiers & GDK_SHIFT_MASK;
  if (!self->is_drawing)
    grip = find_pointed (self, &other);
  if (other.name != NULL)
    grl_reshaper_choose (self, &other);
  if (grip == 0 || self->draft == NULL)
    return FALSE;
  spot = locate (self, grl_reshaper_get_shape (self));
  self->grip = grip;
  self->grab_x = spot.x;
  self->grab_y = spot.y;
  self->grabbed = self->is_drawing ? (GrlBox){ 0 } : grl_reshaper_get_shape (self)->box;
  return TRUE;
}

/* An edge stops a step short of the one opposite. What does not move stays off the grid if it was.
 */
static GrlBox
pull (GrlReshaper *self, GrlBox box, GrlGrip grip, double dx, double dy)
{
  dx = snap (self, dx);
  dy = snap (self, dy);
  if (grip == GRL_GRIP_WHOLE)
    return grl_box_move (box, dx != 0 ? snap (self, box.x0 + dx) - box.x0 : 0,
                         dy != 0 ? snap (self, box.y0 + dy) - box.y0 : 0);
  if (grip & GRL_GRIP_LEFT && dx != 0)
    box.x0 = MIN (snap (self, box.x0 + dx), box.x1 - self->grid);
  if (grip & GRL_GRIP_RIGHT && dx != 0)
    box.x1 = MAX (snap (self, box.x1 + dx), box.x0 + self->grid);
  if (grip & GRL_GRIP_BOTTOM && dy != 0)
    box.y0 = MIN (snap (self, box.y0 + dy), box.y1 - self->grid);
  if (grip & GRL_GRIP_TOP && dy != 0)
    box.y1 = MAX (snap (self, box.y1 + dy), box.y0 + self->grid);
  return box;
}

static void
draw_to (GrlReshaper *self, double x, double y)
{
  GrlRect band = grl_rect_around (self->grab_x, self->grab_y, x, y);
  GrlBox box = { snap (self, band.x0), snap (self, band.y0), snap (self, band.x1),
                 snap (self, band.y1) };

  box.x1 = MAX (box.x1, box.x0 + self->grid);
  box.y1 = MAX (box.y1, box.y0 + self->grid);
  if (grl_box_breadth (self->grabbed) == 0)
    grl_reshaper_add (self, box);
  grl_reshaper_get_shape (self)->box = self->grabbed = box;
}

static void
on_dragged (gpointer data)
{
  GrlReshaper *self = data;
  GrlRect world = grl_workspace_get_scene (self->workspace)->bounds;
  GrlSpot spot;

  if (self->grip == 0)
    return;
  spot = locate (self, grl_reshaper_get_shape (self));
  spot.x = CLAMP (spot.x, world.x0, world.x1);
  spot.y = CLAMP (spot.y, world.y0, world.y1);
  if (self->is_drawing)
    draw_to (self, spot.x, spot.y);
  else
    grl_reshaper_get_shape (self)->box =
        pull (self, self->grabbed, self->grip, spot.x - self->grab_x, spot.y - self->grab_y);
  grl_reshaper_preview (self);
}

static void
on_released (gpointer data, gboolean has_moved)
{
  GrlReshaper *self = data;

  if (self->grip != 0 && has_moved)
    grl_reshaper_commit (self);
  self->grip = 0;
}

static void
choose_neighbour (GrlReshaper *self, int way)
{
  g_autoptr (GArray) rectangles = grl_window_list_pin_rectangles (grl_reshaper_get_window (self));
  GrlRect world = grl_workspace_get_scene (self->workspace)->bounds;
  int count = (int) rectangles->len, position = way > 0 ? -1 : 0;

  grl_reshaper_revert (self);
  for (int i = 0; self->draft != NULL && i < count; i++)
    {
      const GrlPinRectangle *rectangle = &g_array_index (rectangles, GrlPinRectangle, i);

      if (g_str_equal (rectangle->name, self->draft->name)
          && rectangle->shape.plane == grl_reshaper_get_shape (self)->plane
          && grl_box_equal (rectangle->shape.box, grl_reshaper_get_shape (self)->box))
        position = i;
    }
  for (int i = 1; i <= count; i++)
    {
      const GrlPinRectangle *next =
          &g_array_index (rectangles, GrlPinRectangle, (position + way * i + 2 * count) % count);

      if (!grl_rect_touches (world, grl_rect_from_box (next->shape.box)))
        continue;
      grl_reshaper_choose (self, next);
      grl_canvas_reveal (self->canvas, grl_rect_from_box (next->shape.box));
      return;
    }
}

static void
nudge (GrlReshaper *self, int dx, int dy, GdkModifierType modifiers)
{
  GrlShape *shape = grl_reshaper_get_shape (self);
  GrlGrip grip = modifiers & GDK_SHIFT_MASK     ? GRL_GRIP_RIGHT | GRL_GRIP_TOP
                 : modifiers & GDK_CONTROL_MASK ? GRL_GRIP_LEFT | GRL_GRIP_BOTTOM
                                                : GRL_GRIP_WHOLE;

  shape->box = pull (self, shape->box, grip, dx * self->grid, -dy * self->grid);
  grl_reshaper_preview (self);
}

/* Escape takes back the change, and then the tool. */
static gboolean
on_pressed (gpointer data, guint key, GdkModifierType modifiers)
{
  GrlReshaper *self = data;
  gboolean is_changed = self->draft != NULL && grl_pin_draft_is_changed (self->draft);
  int dx, dy;

  if (self->grip != 0 && key != GDK_KEY_Escape)
    return TRUE;
  if (modifiers & GDK_CONTROL_MASK && !grl_key_is_arrow (key, &dx, &dy))
    return FALSE;
  if (key == GDK_KEY_Escape && is_changed)
    grl_reshaper_revert (self);
  else if (key == GDK_KEY_Escape)
    grl_canvas_lend (self->canvas, NULL, NULL);
  else if (self->draft != NULL && grl_key_is_arrow (key, &dx, &dy))
    nudge (self, dx, dy, modifiers);
  else if (key == GDK_KEY_bracketright || key == GDK_KEY_bracketleft)
    choose_neighbour (self, key == GDK_KEY_bracketright ? 1 : -1);
  else if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter)
    grl_reshaper_commit (self);
  else if (key == GDK_KEY_n || key == GDK_KEY_Insert)
    gtk_widget_activate_action (data, "reshape.add", NULL);
  else if (key == GDK_KEY_Delete || key == GDK_KEY_BackSpace || key == GDK_KEY_KP_Delete)
    gtk_widget_activate_action (data, "reshape.delete", NULL);
  else if (key == GDK_KEY_E)
    gtk_widget_activate_action (data, "reshape.swap-reach", NULL);
  else
    return FALSE;
  return TRUE;
}

static void
put_away (gpointer data)
{
  GrlReshaper *self = data;

  grl_reshaper_choose (self, NULL);
  grl_status_bar_say (grl_explorer_get_status_bar (self->parts.explorer), NULL);
}

const GrlCanvasTool grl_reshaper_tool = { on_pointed,  on_grabbed, on_dragged,
                                          on_released, on_pressed, put_away };
