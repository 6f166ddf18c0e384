#include "gtk/canvas/ruler.h"

#include "gtk/canvas/canvas-tool.h"
#include "gtk/widgets/keys.h"
#include "gtk/widgets/widgets.h"
#include "scene/draw/draw-tracks.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define PRECISION 1e4 /* of a slanted length: parts of a micron */

enum
{
  X,
  Y
};

struct _GrlRuler
{
  GtkToggleButton parent;

  GrlCanvas *canvas;
  int grid;

  gboolean has_cursor, has_line;
  gboolean is_open; /* the line's end follows the cursor */
  double cursor[2], from[2], to[2];
  int layer; /* of the line, or of the cursor before there is one; may be GRL_ALL_LAYERS */
};

G_DEFINE_FINAL_TYPE (GrlRuler, grl_ruler, GTK_TYPE_TOGGLE_BUTTON)

static GrlPicture *
picture_of (GrlRuler *self)
{
  return grl_canvas_get_picture (self->canvas);
}

static gboolean
has_edges (GrlRuler *self, const GrlFigure *figure)
{
  const GrlCamera *camera = grl_picture_get_camera (picture_of (self));
  GrlPane pane = { self->layer };

  if (figure->kind == GRL_FIGURE_VIA && grl_camera_shows (camera, &pane, figure->layer + 1))
    return TRUE;
  return (figure->kind == GRL_FIGURE_RECT || figure->kind == GRL_FIGURE_VIA)
         && figure->ink != GRL_INK_SHADE && figure->ink != GRL_INK_HEAT
         && !grl_figure_is_track (figure)
         && (figure->layer == GRL_ALL_LAYERS || grl_camera_shows (camera, &pane, figure->layer));
}

/* The nearest edge across `axis` whose offset from the point is between `least` and `most`, of
 * those that pass within `slack` of it. NAN if there is none. */
static double
find_edge (GrlRuler *self, const double *point, int axis, double least, double most, double slack)
{
  const GrlScene *scene = grl_picture_get_scene (picture_of (self));
  GrlSceneCursor cursor = { 0 };
  double best = NAN;

  for (const GrlFigure *figure; (figure = grl_scene_next (scene, &cursor)) != NULL;)
    {
      const double ends[2][2] = { { figure->at.x0, figure->at.x1 },
                                  { figure->at.y0, figure->at.y1 } };

      if (point[!axis] < ends[!axis][0] - slack || point[!axis] > ends[!axis][1] + slack
          || !has_edges (self, figure))
        continue;
      for (int side = 0; side < 2; side++)
        {
          double offset = ends[axis][side] - point[axis];

          if (offset >= least && offset <= most
              && (isnan (best) || fabs (offset) < fabs (best - point[axis])))
            best = ends[axis][side];
        }
    }
  return best;
}

static double
on_grid (GrlRuler *self, double coordinate)
{
  return self->grid * round (coordinate / self->grid);
}

static char *
describe (GrlRuler *self, double units_per_micron)
{
  double dx = fabs (self->to[X] - self->from[X]) / units_per_micron;
  double dy = fabs (self->to[Y] - self->from[Y]) / units_per_micron;

  if (dx == 0 || dy == 0)
    return g_strdup_printf ("%s µm", grl_number (dx + dy).text);
  return g_strdup_printf ("%s µm\nΔx %s, Δy %s",
                          grl_number (round (hypot (dx, dy) * PRECISION) / PRECISION).text,
                          grl_number (dx).text, grl_number (dy).text);
}

static void
draw (GrlRuler *self)
{
  g_autoptr (GrlScene) overlay = grl_scene_new_overlay (grl_picture_get_scene (picture_of (self)));
  g_autofree char *text = describe (self, overlay->units_per_micron);
  GrlRect line = { self->from[X], self->from[Y], self->to[X], self->to[Y] };
  GrlRect cursor = { self->cursor[X], self->cursor[Y], self->cursor[X], self->cursor[Y] };

  if (self->has_line)
    {
      GrlFigure figure = { GRL_FIGURE_DIMENSION, GRL_INK_ACCENT, self->layer, line };

      grl_scene_add (overlay, figure);
      grl_scene_add (overlay, (GrlFigure){ GRL_FIGURE_NOTE, GRL_INK_ACCENT, self->layer,
                                           grl_figure_extent (&figure), text });
      gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                      text, -1);
    }
  if (self->has_cursor)
    grl_scene_add (overlay,
                   (GrlFigure){ GRL_FIGURE_CROSS, GRL_INK_ACCENT, GRL_ALL_LAYERS, cursor });
  grl_canvas_set_overlay (self->canvas, GRL_OVERLAY_TOOL, overlay);
}

static void
move_cursor (GrlRuler *self, const double *point)
{
  self->has_cursor = TRUE;
  memcpy (self->cursor, point, sizeof self->cursor);
  if (self->is_open)
    memcpy (self->to, point, sizeof self->to);
  draw (self);
}

/* A line that is nearly level or upright is made so. */
static void
follow_pointer (gpointer data)
{
  GrlRuler *self = data;
  const GrlPointer *pointer = grl_canvas_get_pointer (self->canvas);
  const GrlCamera *camera = grl_picture_get_camera (picture_of (self));
  GrlSpot spot = grl_canvas_locate (self->canvas, self->layer);
  double reach = grl_canvas_get_reach (self->canvas), point[] = { spot.x, spot.y }, snapped[2];
  int line_layer = self->layer,
      along = fabs (spot.y - self->from[Y]) > fabs (spot.x - self->from[X]);

  gtk_widget_set_cursor_from_name (GTK_WIDGET (self->canvas), "crosshair");
  if (!pointer->inside || (!spot.on_world && !self->is_open))
    return;
  if (!self->is_open)
    self->layer = grl_camera_pane_at (camera, pointer->x, pointer->y)->layer;
  for (int axis = X; axis <= Y; axis++)
    {
      double edge = find_edge (self, point, axis, -reach, reach, reach);

      snapped[axis] = isnan (edge) ? on_grid (self, point[axis]) : edge;
    }
  if (self->is_open && fabs (point[!along] - self->from[!along]) <= reach)
    snapped[!along] = self->from[!along];
  if (self->has_line)
    self->layer = line_layer;
  move_cursor (self, snapped);
}

static void
start_or_end (GrlRuler *self)
{
  self->is_open = !self->is_open;
  self->has_line = TRUE;
  if (self->is_open)
    memcpy (self->from, self->cursor, sizeof self->from);
  memcpy (self->to, self->cursor, sizeof self->to);
  draw (self);
}

/* With Shift the drag pans, and in the stack it turns. */
static gboolean
on_grabbed (gpointer data)
{
  GrlRuler *self = data;

  if (grl_canvas_get_pointer (self->canvas)->modifiers & GDK_SHIFT_MASK
      || grl_picture_get_camera (picture_of (self))->view == GRL_VIEW_STACK
      || !grl_canvas_locate (self->canvas, 1).on_world)
    return FALSE;
  self->has_line = self->is_open;
  follow_pointer (self);
  start_or_end (self);
  return TRUE;
}

/* After a click, a second one ends the line. */
static void
on_released (gpointer data, gboolean has_moved)
{
  if (has_moved && GRL_RULER (data)->is_open)
    start_or_end (data);
}

/* To the next edge in view, or else by a track. */
static void
step (GrlRuler *self, int axis, int way, gboolean finely)
{
  GrlRect seen = grl_picture_part_in_view (picture_of (self));
  const GrlScene *scene = grl_picture_get_scene (picture_of (self));
  double point[] = { self->cursor[X], self->cursor[Y] };
  double far = way * MAX (grl_rect_width (seen), grl_rect_height (seen)), edge;

  if (!self->has_cursor)
    {
      point[X] = on_grid (self, grl_rect_centre_x (seen));
      point[Y] = on_grid (self, grl_rect_centre_y (seen));
    }
  edge = find_edge (self, point, axis, MIN (way, far), MAX (way, far), 0);
  point[axis] = finely         ? point[axis] + way * self->grid
                : isnan (edge) ? on_grid (self, point[axis] + way * scene->pitch)
                               : edge;
  if (!grl_rect_holds (scene->bounds, point[X], point[Y]))
    return;
  if (!grl_rect_holds (seen, point[X], point[Y]))
    grl_canvas_reveal (self->canvas, (GrlRect){ point[X], point[Y], point[X], point[Y] });
  move_cursor (self, point);
}

static gboolean
on_pressed (gpointer data, guint key, GdkModifierType modifiers)
{
  GrlRuler *self = data;
  int dx, dy;

  if (grl_key_is_arrow (key, &dx, &dy))
    step (self, dx != 0 ? X : Y, dx - dy, (modifiers & GDK_SHIFT_MASK) != 0);
  else if (key == GDK_KEY_space && self->has_cursor)
    start_or_end (self);
  else if (key == GDK_KEY_Escape)
    grl_canvas_lend (self->canvas, NULL, NULL);
  else
    return FALSE;
  return TRUE;
}

static void
put_away (gpointer data)
{
  GrlRuler *self = data;

  self->has_cursor = self->has_line = self->is_open = FALSE;
  self->layer = GRL_ALL_LAYERS;
  gtk_toggle_button_set_active (data, FALSE);
}

static void
toggled (GtkToggleButton *button)
{
  static const GrlCanvasTool tool = { follow_pointer, on_grabbed, follow_pointer,
                                      on_released,    on_pressed, put_away };
  GrlRuler *self = GRL_RULER (button);

  if (gtk_toggle_button_get_active (button))
    grl_canvas_lend (self->canvas, &tool, self);
  else if (grl_canvas_get_borrower (self->canvas) == self)
    grl_canvas_lend (self->canvas, NULL, NULL);
}

GtkWidget *
grl_ruler_new (GrlCanvas *canvas, int grid)
{
  static const GrlKey keys[] = { { "<Shift>m", "ruler.toggle" }, { NULL } };
  GrlRuler *self = g_object_new (GRL_TYPE_RULER, "name", "ruler", "icon-name",
                                 "gridlock-ruler-symbolic", "has-frame", FALSE, "focus-on-click",
                                 FALSE, "tooltip-text", _ ("Measure by Dragging (Shift+M)"), NULL);

  self->canvas = canvas;
  self->grid = MAX (grid, 1);
  grl_widget_set_name (self, _ ("Ruler"));
  grl_keys_add (GTK_WIDGET (self), keys);
  return GTK_WIDGET (self);
}

static void
grl_ruler_class_init (GrlRulerClass *class)
{
  GTK_TOGGLE_BUTTON_CLASS (class)->toggled = toggled;
  gtk_widget_class_install_property_action (GTK_WIDGET_CLASS (class), "ruler.toggle", "active");
}

static void
grl_ruler_init (GrlRuler *self)
{
}
