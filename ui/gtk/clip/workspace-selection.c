#include "gtk/clip/workspace-private.h"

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
          of_vias
              ? (GrlPart){ GRL_PART_VIA, grl_routing_via (routing, i)->site }
              : grl_part_tip (grl_run_end (grl_routing_wire (routing, i)->run, GRL_HIGH), GRL_HIGH);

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
is_in_focus (GrlWorkspace *self, GrlThing thing)
{
  GrlThing net = grl_thing_net (grl_thing_get_net (self->problem, thing));

  return focus_of (self) != NULL
         && !grl_rect_is_empty (
             grl_scene_thing_extent (focus_of (self), net.kind != GRL_THING_NONE ? net : thing));
}

/* An overlay that outlines the things, or NULL if there are none. */
static GrlScene *
outline (GrlWorkspace *self, const GrlThing *things, int n_things)
{
  const GrlScene *focus = focus_of (self);
  GrlScene *overlay;

  if (n_things == 0 || things[0].kind == GRL_THING_NONE)
    return NULL;
  overlay = grl_scene_new_overlay (self->scene);
  grl_scene_outline_things (overlay, self->scene, things, n_things, GRL_INK_ACCENT);
  if (focus != NULL)
    grl_scene_outline_things (overlay, focus, things, n_things, GRL_INK_ACCENT);
  if (things[0].kind == GRL_THING_RULE && grl_rect_is_empty (grl_scene_extent (overlay)))
    draw_rule_samples (self, overlay, things[0].index);
  return overlay;
}

/* Dims all but the thing and its net. */
static void
add_spotlight (GrlWorkspace *self, GrlScene *overlay)
{
  GrlThing things[] = { self->hovered,
                        grl_thing_net (grl_thing_get_net (self->problem, self->hovered)) };

  overlay->dims = TRUE;
  grl_scene_copy_things (overlay, self->scene, things, G_N_ELEMENTS (things));
}

static void
draw_hovered (GrlWorkspace *self)
{
  g_autoptr (GrlScene) overlay = outline (self, &self->hovered, 1);

  /* A member of the conflict is in full colour already, with marks that a copy would cover. */
  if (overlay != NULL && self->spotlit && self->hovered.kind != GRL_THING_RULE
      && self->hovered.kind != GRL_THING_CELL && !is_in_focus (self, self->hovered))
    add_spotlight (self, overlay);
  grl_canvas_set_overlay (self->canvas, GRL_OVERLAY_HIGHLIGHT, overlay);
}

static void
draw_selection (GrlWorkspace *self)
{
  g_autoptr (GrlScene) overlay =
      outline (self, (GrlThing *) (gpointer) self->selection->data, (int) self->selection->len);

  grl_canvas_set_overlay (self->canvas, GRL_OVERLAY_SELECTION, overlay);
}

static void
hover (GrlWorkspace *self, GrlThing thing, gboolean spotlit)
{
  if (!grl_thing_exists (self->problem, thing))
    thing = GRL_NOTHING;
  if (grl_thing_equal (thing, self->hovered) && spotlit == self->spotlit)
    return;
  self->hovered = thing;
  self->spotlit = spotlit;
  draw_hovered (self);
  g_signal_emit_by_name (self, "hovered");
}

void
grl_workspace_hover (GrlWorkspace *self, GrlThing thing)
{
  hover (self, thing, TRUE);
}

GrlThing
grl_workspace_get_hovered (GrlWorkspace *self)
{
  return self->hovered;
}

void
grl_workspace_follow_pointer (GrlWorkspace *self)
{
  GrlSpot spot = grl_canvas_get_spot (self->canvas);

  /* Cells cover the whole clip, and would flash at every move. */
  hover (self,
         spot.figure != NULL && spot.figure->thing.kind != GRL_THING_CELL ? spot.figure->thing
                                                                          : GRL_NOTHING,
         FALSE);
}

static void
on_enter (GtkEventController *controller, double x, double y, GrlWorkspace *self)
{
  grl_workspace_hover (self,
                       *(const GrlThing *) g_object_get_data (G_OBJECT (controller), "thing"));
}

static void
on_leave (GtkEventController *controller, GrlWorkspace *self)
{
  if (grl_thing_equal (self->hovered,
                       *(const GrlThing *) g_object_get_data (G_OBJECT (controller), "thing")))
    grl_workspace_hover (self, GRL_NOTHING);
}

void
grl_workspace_hover_with (GrlWorkspace *self, GtkWidget *widget, const GrlThing *thing)
{
  GtkEventController *motion = gtk_event_controller_motion_new ();

  g_object_set_data (G_OBJECT (motion), "thing", (gpointer) thing);
  g_signal_connect_object (motion, "enter", G_CALLBACK (on_enter), self, 0);
  g_signal_connect_object (motion, "leave", G_CALLBACK (on_leave), self, 0);
  gtk_widget_add_controller (widget, motion);
}

gboolean
grl_workspace_get_pointed_part (GrlWorkspace *self, GrlPart *part)
{
  GrlSpot spot = grl_canvas_get_spot (self->canvas);

  if (!spot.on_sheet || spot.layer == GRL_ALL_LAYERS)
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
grl_workspace_set_selection (GrlWorkspace *self, const GArray *things)
{
  g_autoptr (GArray) old = self->selection;

  self->selection = grl_things_new ();
  for (guint i = 0; i < things->len; i++)
    if (grl_thing_exists (self->problem, grl_things_at (things, i)))
      g_array_append_vals (self->selection, &g_array_index (things, GrlThing, i), 1);
  draw_selection (self);
  g_signal_emit_by_name (self, "selected");
}

void
grl_workspace_select (GrlWorkspace *self, GrlThing thing, gboolean reveal)
{
  g_autoptr (GArray) things = grl_things_new ();

  grl_things_add (things, thing.kind, thing.index);
  grl_workspace_set_selection (self, things);
  if (reveal)
    grl_canvas_reveal (self->canvas, grl_scene_thing_extent (self->scene, thing));
}

void
grl_workspace_follow_selection (GrlWorkspace *self, const GrlProblem *before)
{
  guint n_kept = 0;

  for (guint i = 0; i < self->selection->len; i++)
    {
      GrlThing thing = grl_thing_follow (before, grl_things_at (self->selection, i), self->problem);

      if (thing.kind != GRL_THING_NONE)
        g_array_index (self->selection, GrlThing, n_kept++) = thing;
    }
  g_array_set_size (self->selection, n_kept);
  if (self->hovered.kind != GRL_THING_NONE)
    self->hovered = grl_thing_follow (before, self->hovered, self->problem);
  draw_selection (self);
  draw_hovered (self);
}
