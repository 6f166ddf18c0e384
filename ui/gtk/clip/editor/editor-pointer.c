#include "gtk/clip/editor/editor-private.h"

#include "gtk/widgets/widgets.h"
#include "scene/sites.h"

#define END_REACH 0.25 /* in pitches: how far inside its end a run is taken by that end */
#define EXTENDING (GDK_SHIFT_MASK | GDK_CONTROL_MASK)

static gboolean
in_stack (GrlEditor *self)
{
  return grl_picture_get_camera (grl_canvas_get_picture (self->canvas))->view == GRL_VIEW_STACK;
}

static GrlObject
object_at (GrlEditor *self, GrlSpot spot)
{
  if (spot.figure == NULL || spot.figure->object.kind == GRL_OBJECT_RULE
      || !grl_object_exists (grl_editor_get_problem (self), spot.figure->object))
    return GRL_NOTHING;
  return spot.figure->object;
}

static gboolean
is_selected (GrlEditor *self, GrlObject object)
{
  return grl_objects_find (grl_workspace_get_selection (self->workspace), object) != GRL_NONE;
}

/* A drag on a cell or anywhere in a design pans, and a drag in the stack turns it, unless the
 * object was selected first. */
static gboolean
can_drag (GrlEditor *self, GrlObject object)
{
  if (object.kind == GRL_OBJECT_CELL || in_stack (self)
      || grl_editor_get_problem (self)->grid->tech != NULL)
    return object.kind != GRL_OBJECT_NET && is_selected (self, object);
  return object.kind == GRL_OBJECT_PIN || object.kind == GRL_OBJECT_FIXED;
}

/* Whether the spot is on an end of the object, if it has ends. */
static gboolean
find_end (GrlEditor *self, GrlObject object, GrlSpot spot, GrlSide *side, gboolean *along_x)
{
  double reach = END_REACH * grl_workspace_get_scene (self->workspace)->pitch, along;
  GrlRun run;
  GrlBox box;

  if (!grl_gesture_can_resize (grl_editor_get_problem (self), object, &run)
      || (is_selected (self, object) && grl_workspace_get_selection (self->workspace)->len > 1))
    return FALSE;
  box = grl_grid_run_box (grl_editor_get_problem (self)->grid, run);
  *along_x = box.x0 != box.x1;
  along = *along_x ? spot.x : spot.y;

  /* A pin of one site is moved by its middle. */
  if (box.x0 == box.x1 && box.y0 == box.y1)
    reach = -reach / 2;
  *side = along < (*along_x ? box.x0 : box.y0) + reach ? GRL_LOW : GRL_HIGH;
  return *side == GRL_LOW || along > (*along_x ? box.x1 : box.y1) - reach;
}

static GrlSite
site_under_pointer (GrlEditor *self, int seen_layer, int layer)
{
  GrlSpot spot = grl_canvas_locate (self->canvas, seen_layer);

  return grl_site_nearest (grl_editor_get_problem (self)->grid, layer, spot.x, spot.y);
}

/* In a flat pane, what a tool draws on does not depend on what lies under the pointer. */
static int
layer_seen (GrlEditor *self, GrlSpot spot)
{
  const GrlPointer *pointer = grl_canvas_get_pointer (self->canvas);
  const GrlCamera *camera = grl_picture_get_camera (grl_canvas_get_picture (self->canvas));

  return in_stack (self) ? spot.layer : grl_camera_pane_at (camera, pointer->x, pointer->y)->layer;
}

static void
on_pointed (GrlEditor *self)
{
  GrlSpot spot = grl_canvas_get_spot (self->canvas);
  const char *cursor = NULL;
  gboolean along_x;
  GrlSide side;

  if (self->gesture.kind != GRL_GESTURE_NONE)
    return;
  grl_status_bar_say (self->status, NULL);
  if (self->tool != GRL_TOOL_SELECT && spot.on_world)
    {
      int layer = grl_editor_choose_layer (self, layer_seen (self, spot), GRL_HORIZONTAL);

      self->cursor = site_under_pointer (self, spot.layer, layer);
      cursor = "crosshair";
      grl_editor_show_cursor (self);
    }
  else if (can_drag (self, object_at (self, spot)))
    cursor = !find_end (self, object_at (self, spot), spot, &side, &along_x) ? "move"
             : along_x                                                       ? "ew-resize"
                                                                             : "ns-resize";
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self->canvas), cursor);
}

static gboolean
on_grabbed (GrlEditor *self)
{
  gboolean extending = (grl_canvas_get_pointer (self->canvas)->modifiers & EXTENDING) != 0, along_x;
  GrlSide side = GRL_LOW;
  GrlSpot spot;
  GrlObject object;

  grl_editor_cancel (self);
  grl_workspace_catch_up (self->workspace);
  spot = grl_canvas_get_spot (self->canvas);
  object = object_at (self, spot);
  if (self->tool != GRL_TOOL_SELECT && spot.on_world)
    {
      spot.layer = layer_seen (self, spot);
      self->cursor = site_under_pointer (
          self, spot.layer, grl_editor_choose_layer (self, spot.layer, GRL_HORIZONTAL));
      grl_editor_begin (self, GRL_GESTURE_DRAW, self->cursor);
    }
  else if (extending && !in_stack (self))
    {
      spot.layer = layer_seen (self, spot);
      grl_editor_begin (self, GRL_GESTURE_BAND, (GrlSite){ 0 });
    }
  else if (!extending && can_drag (self, object))
    {
      gboolean by_end = find_end (self, object, spot, &side, &along_x);

      if (!is_selected (self, object))
        grl_workspace_select (self->workspace, object, FALSE);
      grl_editor_begin (self, by_end ? GRL_GESTURE_RESIZE : GRL_GESTURE_MOVE,
                        site_under_pointer (self, spot.layer, spot.figure->layer));
    }
  self->gesture.start = spot;
  self->gesture.start.figure = NULL;
  self->gesture.side = side;
  return self->gesture.kind != GRL_GESTURE_NONE;
}

static GrlRect
band_of (GrlEditor *self)
{
  GrlSpot start = self->gesture.start, end = grl_canvas_locate (self->canvas, start.layer);

  return grl_rect_around (start.x, start.y, end.x, end.y);
}

static void
on_dragged (GrlEditor *self)
{
  GrlGesture *gesture = &self->gesture;

  if (gesture->kind == GRL_GESTURE_BAND)
    {
      g_autoptr (GrlScene) overlay =
          grl_scene_new_overlay (grl_workspace_get_scene (self->workspace));

      grl_scene_add (overlay, (GrlFigure){ GRL_FIGURE_RECT, GRL_INK_ACCENT, gesture->start.layer,
                                           band_of (self) });
      grl_canvas_set_overlay (self->canvas, GRL_OVERLAY_TOOL, overlay);
      return;
    }

  /* In a flat pane, the direction of the stroke chooses the layer. */
  if (gesture->kind == GRL_GESTURE_DRAW)
    {
      GrlRect band = band_of (self);
      int layer = grl_editor_choose_layer (
          self, gesture->start.layer,
          grl_rect_width (band) >= grl_rect_height (band) ? GRL_HORIZONTAL : GRL_VERTICAL);

      gesture->from =
          grl_site_nearest (gesture->problem->grid, layer, gesture->start.x, gesture->start.y);
    }
  if (gesture->kind != GRL_GESTURE_NONE)
    grl_editor_reach (self, site_under_pointer (self, gesture->start.layer, gesture->from.layer));
}

static void
select_band (GrlEditor *self)
{
  const GrlScene *scene = grl_workspace_get_scene (self->workspace);
  const GrlCamera *camera = grl_picture_get_camera (grl_canvas_get_picture (self->canvas));
  GrlPane pane = { self->gesture.start.layer };
  GrlRect band = grl_rect_grow (band_of (self), scene->pitch / 2);
  GrlSceneCursor cursor = { 0 };

  for (const GrlFigure *figure; (figure = grl_scene_next (scene, &cursor)) != NULL;)
    if (figure->object.kind >= GRL_OBJECT_PIN && figure->object.kind <= GRL_OBJECT_CELL
        && !figure->alone && grl_camera_shows (camera, &pane, figure->layer)
        && grl_rect_holds (band, figure->at.x0, figure->at.y0)
        && grl_rect_holds (band, figure->at.x1, figure->at.y1)
        && grl_objects_find (self->gesture.objects, figure->object) == GRL_NONE)
      grl_objects_add (self->gesture.objects, figure->object.kind, figure->object.index);
  grl_workspace_set_selection (self->workspace, self->gesture.objects);
}

static void
on_dropped (GrlEditor *self)
{
  if (self->gesture.kind == GRL_GESTURE_BAND)
    select_band (self);
  if (self->gesture.kind != GRL_GESTURE_NONE)
    grl_editor_finish (self);
}

static void
on_clicked (GrlEditor *self)
{
  GrlObject object = object_at (self, grl_canvas_get_spot (self->canvas));
  g_autoptr (GArray) objects =
      g_array_copy ((GArray *) grl_workspace_get_selection (self->workspace));
  int position = grl_objects_find (objects, object);

  if (self->gesture.kind == GRL_GESTURE_DRAW)
    {
      grl_editor_reach (self, self->gesture.from);
      grl_editor_finish (self);
      return;
    }
  grl_editor_cancel (self);
  if (!(grl_canvas_get_pointer (self->canvas)->modifiers & EXTENDING))
    g_array_set_size (objects, 0);
  if (position != GRL_NONE && objects->len > 0)
    g_array_remove_index (objects, position);
  else
    g_array_append_val (objects, object);
  grl_workspace_set_selection (self->workspace, objects);
}

static void
on_inspected (GrlEditor *self)
{
  GrlObject object = object_at (self, grl_canvas_get_spot (self->canvas));

  if (self->gesture.kind == GRL_GESTURE_DRAW)
    return;
  if (!is_selected (self, object))
    grl_workspace_select (self->workspace, object, FALSE);
  grl_properties_show (self->properties);
}

void
grl_editor_add_pointer (GrlEditor *self)
{
  grl_widget_watch (self, self->canvas, "pointed", on_pointed);
  grl_widget_watch (self, self->canvas, "grabbed", on_grabbed);
  grl_widget_watch (self, self->canvas, "dragged", on_dragged);
  grl_widget_watch (self, self->canvas, "dropped", on_dropped);
  grl_widget_watch (self, self->canvas, "clicked", on_clicked);
  grl_widget_watch (self, self->canvas, "inspected", on_inspected);
}
