/* The two pictures of a whole design, as it is and with a fix. The pointer names what it is on in
 * the first, a click chooses that, and a drag picks a box to open. */
#include "gtk/design/design-private.h"

#include "gtk/canvas/ruler.h"
#include "gtk/design/panels/panels.h"
#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static GrlPicture *
picture_of (GrlDesignPage *self)
{
  return grl_canvas_get_picture (self->canvas);
}

static gboolean
show_key_with_map (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  GrlDesignPage *self = GRL_DESIGN_PAGE (widget);
  gboolean shows_map = grl_picture_get_scene (picture_of (self)) == self->design_view->map;

  gtk_widget_set_visible (GTK_WIDGET (self->map_key), shows_map);
  gtk_widget_set_visible (GTK_WIDGET (self->map_caption), shows_map);
  g_signal_emit_by_name (self->canvas, "pointed");
  return G_SOURCE_REMOVE;
}

/* No widget may change while a frame is painted, so the key waits for the next. */
static void
on_painting (GrlDesignPage *self)
{
  const GrlScene *map = self->design_view->map;
  gboolean showed_map = grl_picture_get_scene (picture_of (self)) == map, explains;

  if (grl_congestion_panel_aim (self))
    return;
  explains =
      grl_marker_view_aim (self->explanation, self->design_view, picture_of (self), self->drawn);
  grl_picture_set_overlay (picture_of (self), GRL_OVERLAY_SELECTION,
                           explains ? NULL : self->outline);
  if (showed_map != (grl_picture_get_scene (picture_of (self)) == map))
    gtk_widget_add_tick_callback (GTK_WIDGET (self), show_key_with_map, NULL, NULL);
}

static void
on_painting_fix (GrlDesignPage *self)
{
  grl_marker_view_aim_after (self->explanation, grl_canvas_get_picture (self->after_canvas),
                             grl_picture_get_camera (picture_of (self)));
}

/* The second picture looks where the first does whenever it is painted. */
static void
on_fix_moved (GrlDesignPage *self)
{
  if (self->explanation != NULL && self->explanation->after != NULL)
    grl_camera_look_as (grl_picture_get_camera (picture_of (self)),
                        grl_picture_get_camera (grl_canvas_get_picture (self->after_canvas)));
  gtk_widget_queue_draw (GTK_WIDGET (self->canvas));
}

/* The point at a pixel: within the picture, and on the manufacturing grid. */
static GrlPoint
point_at (GrlDesignPage *self, double x, double y)
{
  const GrlCamera *camera = grl_picture_get_camera (picture_of (self));
  GrlSpot spot = grl_picture_locate (picture_of (self), camera->panes, 1, x, y);
  int step = self->design_view->design->tech->grid;

  return (
      GrlPoint){ step * (int) round (CLAMP (spot.x, camera->bounds.x0, camera->bounds.x1) / step),
                 step * (int) round (CLAMP (spot.y, camera->bounds.y0, camera->bounds.y1) / step) };
}

static GrlLocation
pointed_location (GrlDesignPage *self)
{
  const GrlPointer *pointer = grl_canvas_get_pointer (self->canvas);

  if (!pointer->inside || !grl_canvas_locate (self->canvas, 1).on_world)
    return (GrlLocation){ 0 };
  return grl_location_at (grl_design_page_land (self), picture_of (self),
                          point_at (self, pointer->x, pointer->y));
}

static void
on_pointed (GrlDesignPage *self)
{
  const GrlTech *tech = self->design_view->design->tech;
  const GrlPointer *pointer = grl_canvas_get_pointer (self->canvas);
  GrlPoint point = point_at (self, pointer->x, pointer->y);
  GrlLocation location = pointed_location (self);
  g_autofree char *title = grl_location_title (grl_design_page_land (self), location);
  g_autofree char *detail = grl_location_detail (grl_design_page_land (self), location);
  g_autoptr (GString) text = g_string_new (NULL);

  if (pointer->inside)
    g_string_printf (text, "%s, %s µm", grl_tech_length (tech, point.x).text,
                     grl_tech_length (tech, point.y).text);
  if (location.kind != GRL_LOCATION_NONE)
    g_string_append_printf (text, " · %s · %s", title, detail);
  gtk_label_set_text (self->place, text->str);
}

/* With Shift the drag pans, for those who have no middle button. */
static gboolean
on_grabbed (GrlDesignPage *self)
{
  return !(grl_canvas_get_pointer (self->canvas)->modifiers & GDK_SHIFT_MASK);
}

static GrlBox
dragged_box (GrlDesignPage *self)
{
  const GrlPointer *pointer = grl_canvas_get_pointer (self->canvas);

  return grl_box_union (grl_box_at (point_at (self, pointer->grab_x, pointer->grab_y)),
                        grl_box_at (point_at (self, pointer->x, pointer->y)));
}

static gboolean
fits_a_window (GrlDesignPage *self, GrlBox box)
{
  GrlBox largest =
      grl_design_box_around (self->design_view->design, (GrlBox){ 0 }, GRL_MAX_WINDOW_TRACKS);

  return MAX (grl_box_width (box), grl_box_height (box)) <= grl_box_width (largest);
}

static void
on_dragged (GrlDesignPage *self)
{
  const GrlTech *tech = self->design_view->design->tech;
  GrlBox box = dragged_box (self);
  g_autoptr (GrlScene) band = grl_location_draw (grl_design_page_land (self),
                                                 (GrlLocation){ GRL_LOCATION_BOX, .box = box });
  g_autofree char *text = g_strdup_printf (
      fits_a_window (self, box) ? _ ("%s × %s µm. Let go to open it.")
                                : _ ("%s × %s µm is too large to open. Let go to zoom in."),
      grl_tech_length (tech, grl_box_width (box)).text,
      grl_tech_length (tech, grl_box_height (box)).text);

  grl_canvas_set_overlay (self->canvas, GRL_OVERLAY_TOOL, band);
  gtk_label_set_text (self->place, text);
}

static void
on_dropped (GrlDesignPage *self)
{
  GrlBox box = dragged_box (self);

  grl_canvas_set_overlay (self->canvas, GRL_OVERLAY_TOOL, NULL);
  if (!fits_a_window (self, box))
    {
      grl_picture_frame (picture_of (self), grl_rect_from_box (box));
      return;
    }
  grl_design_page_choose (self, (GrlLocation){ GRL_LOCATION_BOX, .box = box }, FALSE);
  grl_design_page_open_chosen (self);
}

static void
on_clicked (GrlDesignPage *self)
{
  const GrlPointer *pointer = grl_canvas_get_pointer (self->canvas);
  GrlLocation location = pointed_location (self);

  if (!grl_congestion_panel_ask (self, point_at (self, pointer->x, pointer->y)))
    grl_design_page_choose (self, location, location.kind == GRL_LOCATION_MARKER);
}

/* A net may run across the whole die, so this is about the spot on it. */
static void
on_inspected (GrlDesignPage *self)
{
  const GrlPointer *pointer = grl_canvas_get_pointer (self->canvas);
  GrlBox spot = grl_box_at (point_at (self, pointer->x, pointer->y));

  on_clicked (self);
  if (self->chosen.kind == GRL_LOCATION_NET || self->chosen.kind == GRL_LOCATION_NONE)
    grl_design_page_choose (
        self,
        (GrlLocation){ GRL_LOCATION_BOX, .box = grl_design_box_around (self->design_view->design,
                                                                       spot, GRL_WINDOW_TRACKS) },
        FALSE);
  grl_design_page_open_chosen (self);
}

GrlCanvas *
grl_design_canvas_add (GtkBox *side, const char *name, const char *description)
{
  GtkWidget *canvas = grl_canvas_new ();

  grl_canvas_keep_flat (GRL_CANVAS (canvas));
  gtk_widget_set_name (canvas, name);
  grl_widget_set_name (canvas, description);
  gtk_box_append (side, canvas);
  return GRL_CANVAS (canvas);
}

void
grl_design_page_set_up_canvases (GrlDesignPage *self)
{
  self->canvas = grl_design_canvas_add (self->before_side, "design-canvas", _ ("The whole design"));
  self->after_canvas =
      grl_design_canvas_add (self->after_side, "fix-canvas", _ ("The design with the fix"));
  grl_canvas_set_scene (self->canvas, self->design_view->map);
  gtk_box_prepend (GTK_BOX (gtk_widget_get_parent (GTK_WIDGET (self->place))),
                   grl_ruler_new (self->canvas, self->design_view->design->tech->grid));
  grl_canvas_follow (self->after_canvas, self->canvas);
  grl_widget_watch (self, self->after_canvas, "painting", on_painting_fix);
  grl_widget_watch (self, self->after_canvas, "moved", on_fix_moved);
  grl_widget_watch (self->after_canvas, self->canvas, "moved", gtk_widget_queue_draw);
  grl_widget_watch (self, self->canvas, "painting", on_painting);
  grl_widget_watch (self, self->canvas, "pointed", on_pointed);
  grl_widget_watch (self, self->canvas, "grabbed", on_grabbed);
  grl_widget_watch (self, self->canvas, "dragged", on_dragged);
  grl_widget_watch (self, self->canvas, "dropped", on_dropped);
  grl_widget_watch (self, self->canvas, "clicked", on_clicked);
  grl_widget_watch (self, self->canvas, "inspected", on_inspected);
}
