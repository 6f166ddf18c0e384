#include "gtk/clip/workspace-private.h"

#include "gtk/canvas/canvas-tool.h"
#include "scene/draw/draw.h"

/* A rule that is hovered shows its zone round this many parts of the routing. */
#define N_RULE_SAMPLES 3

static void
draw_rule_samples (GrlWorkspace *self, GrlScene *overlay, GrlRuleId rule)
{
  const GrlConflict *conflict = grl_workspace_get_conflict (self);
  const GrlRouting *routing = conflict != NULL       ? conflict->attempt
                              : self->answer != NULL ? self->answer->routing
                                                     : NULL;
  gboolean of_vias = grl_rule_get (rule)->subject == GRL_SUBJECT_VIAS;
  int count = routing == NULL ? 0
              : of_vias       ? grl_routing_n_vias (routing)
                              : grl_routing_n_wires (routing);

  for (int i = 0; i < count; i += (count + N_RULE_SAMPLES - 1) / N_RULE_SAMPLES)
    {
      GrlPart part =
          of_vias ? (GrlPart){ GRL_PART_VIA, grl_routing_via (routing, i)->site }
                  : grl_part_line_end (grl_run_end (grl_routing_wire (routing, i)->run, GRL_HIGH),
                                       GRL_HIGH);

      grl_draw_zone (overlay, self->problem, rule, part);
      grl_draw_mark (overlay, part, GRL_FIGURE_RING, GRL_INK_ACCENT);
    }
}

static const GrlScene *
focus_of (GrlWorkspace *self)
{
  return grl_picture_get_overlay (grl_canvas_get_picture (self->canvas), GRL_OVERLAY_FOCUS);
}

static gboolean
is_in_focus (GrlWorkspace *self, GrlObject object)
{
  GrlObject net = grl_object_net (grl_object_get_net (self->problem, object));

  return focus_of (self) != NULL
         && !grl_rect_is_empty (
             grl_scene_object_extent (focus_of (self), net.kind != GRL_OBJECT_NONE ? net : object));
}

/* An overlay that outlines the objects, or NULL if there are none. */
static GrlScene *
outline (GrlWorkspace *self, const GrlObject *objects, int n_objects)
{
  const GrlScene *focus = focus_of (self);
  GrlScene *overlay;

  if (n_objects == 0 || objects[0].kind == GRL_OBJECT_NONE)
    return NULL;
  overlay = grl_scene_new_overlay (self->scene);
  grl_scene_outline_objects (overlay, self->scene, objects, n_objects, GRL_INK_ACCENT);
  if (focus != NULL)
    grl_scene_outline_objects (overlay, focus, objects, n_objects, GRL_INK_ACCENT);
  if (objects[0].kind == GRL_OBJECT_RULE && grl_rect_is_empty (grl_scene_extent (overlay)))
    draw_rule_samples (self, overlay, objects[0].index);
  return overlay;
}

/* Dims all but the object and its net. */
static void
add_spotlight (GrlWorkspace *self, GrlScene *overlay)
{
  GrlObject objects[] = { self->hovered,
                          grl_object_net (grl_object_get_net (self->problem, self->hovered)) };

  overlay->dims = TRUE;
  grl_scene_copy_objects (overlay, self->scene, objects, G_N_ELEMENTS (objects));
}

static void
draw_hovered (GrlWorkspace *self)
{
  g_autoptr (GrlScene) overlay = outline (self, &self->hovered, 1);

  /* A member of the conflict is in full colour already, with marks that a copy would cover. */
  if (overlay != NULL && self->spotlit && self->hovered.kind != GRL_OBJECT_RULE
      && self->hovered.kind != GRL_OBJECT_CELL && !is_in_focus (self, self->hovered))
    add_spotlight (self, overlay);
  grl_canvas_set_overlay (self->canvas, GRL_OVERLAY_HIGHLIGHT, overlay);
}

static void
draw_selection (GrlWorkspace *self)
{
  g_autoptr (GrlScene) overlay =
      outline (self, (GrlObject *) (gpointer) self->selection->data, (int) self->selection->len);

  grl_canvas_set_overlay (self->canvas, GRL_OVERLAY_SELECTION, overlay);
}

static void
hover (GrlWorkspace *self, GrlObject object, gboolean spotlit)
{
  if (!grl_object_exists (self->problem, object))
    object = GRL_NOTHING;
  if (grl_object_equal (object, self->hovered) && spotlit == self->spotlit)
    return;
  self->hovered = object;
  self->spotlit = spotlit;
  draw_hovered (self);
  g_signal_emit_by_name (self, "hovered");
}

void
grl_workspace_hover (GrlWorkspace *self, GrlObject object)
{
  hover (self, object, TRUE);
}

GrlObject
grl_workspace_get_hovered (GrlWorkspace *self)
{
  return self->hovered;
}

void
grl_workspace_follow_pointer (GrlWorkspace *self)
{
  GrlSpot spot = grl_canvas_get_spot (self->canvas);

  /* A tool that has the canvas draws outlines of its own. */
  if (grl_canvas_get_borrower (self->canvas) != NULL)
    spot.figure = NULL;

  /* Cells cover the whole clip, and would flash at every move. */
  hover (self,
         spot.figure != NULL && spot.figure->object.kind != GRL_OBJECT_CELL ? spot.figure->object
                                                                            : GRL_NOTHING,
         FALSE);
}

static void
on_enter (GtkEventController *controller, double x, double y, GrlWorkspace *self)
{
  grl_workspace_hover (self,
                       *(const GrlObject *) g_object_get_data (G_OBJECT (controller), "object"));
}

static void
on_leave (GtkEventController *controller, GrlWorkspace *self)
{
  if (grl_object_equal (self->hovered,
                        *(const GrlObject *) g_object_get_data (G_OBJECT (controller), "object")))
    grl_workspace_hover (self, GRL_NOTHING);
}

void
grl_workspace_hover_with (GrlWorkspace *self, GtkWidget *widget, const GrlObject *object)
{
  GtkEventController *motion = gtk_event_controller_motion_new ();

  g_object_set_data (G_OBJECT (motion), "object", (gpointer) object);
  g_signal_connect_object (motion, "enter", G_CALLBACK (on_enter), self, 0);
  g_signal_connect_object (motion, "leave", G_CALLBACK (on_leave), self, 0);
  gtk_widget_add_controller (widget, motion);
}

gboolean
grl_workspace_get_pointed_part (GrlWorkspace *self, GrlPart *part)
{
  GrlSpot spot = grl_canvas_get_spot (self->canvas);

  if (!spot.on_world || spot.layer == GRL_ALL_LAYERS)
    return FALSE;
  *part = grl_part_nearest (self->scene, spot.layer, spot.x, spot.y);
  return TRUE;
}

const GArray *
grl_workspace_get_selection (GrlWorkspace *self)
{
  return self->selection;
}

void
grl_workspace_set_selection (GrlWorkspace *self, const GArray *objects)
{
  g_autoptr (GArray) old = self->selection;

  self->selection = grl_objects_new ();
  for (guint i = 0; i < objects->len; i++)
    if (grl_object_exists (self->problem, grl_objects_at (objects, i)))
      g_array_append_vals (self->selection, &g_array_index (objects, GrlObject, i), 1);
  draw_selection (self);
  g_signal_emit_by_name (self, "selected");
}

void
grl_workspace_select (GrlWorkspace *self, GrlObject object, gboolean reveal)
{
  g_autoptr (GArray) objects = grl_objects_new ();

  grl_objects_add (objects, object.kind, object.index);
  grl_workspace_set_selection (self, objects);
  if (reveal)
    grl_canvas_reveal (self->canvas, grl_scene_object_extent (self->scene, object));
}

void
grl_workspace_follow_selection (GrlWorkspace *self, const GrlProblem *before)
{
  guint n_kept = 0;

  for (guint i = 0; i < self->selection->len; i++)
    {
      GrlObject object =
          grl_object_follow (before, grl_objects_at (self->selection, i), self->problem);

      if (object.kind != GRL_OBJECT_NONE)
        g_array_index (self->selection, GrlObject, n_kept++) = object;
    }
  g_array_set_size (self->selection, n_kept);
  if (self->hovered.kind != GRL_OBJECT_NONE)
    self->hovered = grl_object_follow (before, self->hovered, self->problem);
  draw_selection (self);
  draw_hovered (self);
}
