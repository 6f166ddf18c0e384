/* A gesture is a chain of previews, of which the last is kept. So the verdict follows it, and one
 * undo takes it back. */
#include "gtk/clip/editor/editor-private.h"

#include "gtk/clip/editor/net-chooser.h"
#include "scene/draw/draw.h"

static GrlSession *
session_of (GrlEditor *self)
{
  return grl_workspace_get_session (self->workspace);
}

const GrlProblem *
grl_editor_get_problem (GrlEditor *self)
{
  return self->gesture.kind != GRL_GESTURE_NONE ? self->gesture.problem
                                                : grl_workspace_get_problem (self->workspace);
}

int
grl_editor_choose_layer (GrlEditor *self, int layer, GrlDirection direction)
{
  const GrlGrid *grid = grl_workspace_get_problem (self->workspace)->grid;
  guint64 hidden = grl_picture_get_camera (grl_canvas_get_picture (self->canvas))->hidden;

  if (self->tool == GRL_TOOL_PIN || self->tool == GRL_TOOL_CELL)
    return 1;
  if (layer != GRL_ALL_LAYERS)
    return layer;
  for (layer = 1; layer < grid->n_layers; layer++)
    if (!grid->layers[layer].pins_only && grid->layers[layer].direction == direction
        && !(hidden & GRL_LAYER_BIT (layer)))
      break;
  return layer;
}

static void
outline_run (GrlEditor *self, GrlRun run, GrlInk ink)
{
  g_autoptr (GrlScene) overlay = grl_scene_new_for_grid (grl_editor_get_problem (self)->grid);

  if (grl_grid_has_site (overlay->grid, grl_run_end (run, GRL_LOW))
      && grl_grid_has_site (overlay->grid, grl_run_end (run, GRL_HIGH)))
    grl_draw_run (overlay, run, ink, GRL_NONE);
  grl_canvas_set_overlay (self->canvas, GRL_OVERLAY_TOOL, overlay);
}

void
grl_editor_show_cursor (GrlEditor *self)
{
  const GrlGrid *grid = grl_workspace_get_problem (self->workspace)->grid;

  if (self->tool != GRL_TOOL_SELECT && grl_grid_has_site (grid, self->cursor))
    outline_run (self, grl_gesture_run (grid, self->tool, self->cursor, self->cursor),
                 GRL_INK_ACCENT);
  else
    grl_canvas_set_overlay (self->canvas, GRL_OVERLAY_TOOL, NULL);
}

/* A wire that starts on a net's pin or fixed metal is that net's. */
static int
net_to_draw (GrlEditor *self, GrlSite from)
{
  const GrlProblem *problem = self->gesture.problem;
  int fixed = grl_problem_find_fixed (problem, from, FALSE);

  if (self->tool != GRL_TOOL_WIRE)
    return grl_net_chooser_get (self->net);
  if (fixed != GRL_NONE && grl_problem_fixed (problem, fixed)->net != GRL_NONE)
    return grl_problem_fixed (problem, fixed)->net;
  for (int i = 0; i < grl_problem_n_pins (problem); i++)
    {
      const GrlPin *pin = grl_problem_pin (problem, i);

      if (pin->net != GRL_NONE && from.layer <= pin->run.layer + 1
          && grl_run_holds (pin->run, (GrlSite){ pin->run.layer, from.row, from.col }))
        return pin->net;
    }
  return grl_net_chooser_get (self->net);
}

void
grl_editor_begin (GrlEditor *self, GrlGestureKind kind, GrlSite from)
{
  grl_editor_cancel (self);
  self->gesture = (GrlGesture){
    .kind = kind,
    .problem = grl_problem_ref (grl_workspace_get_problem (self->workspace)),
    .objects = g_array_copy ((GArray *) grl_workspace_get_selection (self->workspace)),
    .from = from,
  };
  if (kind == GRL_GESTURE_DRAW)
    self->gesture.net = net_to_draw (self, from);
}

void
grl_editor_reach (GrlEditor *self, GrlSite to)
{
  GrlGesture *gesture = &self->gesture;
  GrlRun run = grl_run_between (to, to);
  g_autoptr (GError) error = NULL;
  g_autofree char *edit = NULL;

  if (gesture->kind == GRL_GESTURE_DRAW)
    {
      run = grl_gesture_run (gesture->problem->grid, self->tool, gesture->from, to);
      edit = grl_gesture_draw (gesture->problem, self->tool, run, gesture->net);
    }
  else if (gesture->kind == GRL_GESTURE_RESIZE)
    edit = grl_gesture_resize (gesture->problem, grl_objects_at (gesture->objects, 0),
                               gesture->side, to);
  else
    edit = grl_gesture_move (gesture->problem, gesture->objects, gesture->from, to);

  if (edit == NULL)
    grl_session_cancel_preview (session_of (self));
  else if (g_strcmp0 (edit, grl_session_get_preview (session_of (self))) != 0)
    grl_session_preview (session_of (self), edit, &error);
  g_free (gesture->refusal);
  gesture->refusal = error != NULL ? g_strdup (error->message) : NULL;
  grl_status_bar_say (self->status, error != NULL ? error->message : edit);
  if (error != NULL || gesture->kind == GRL_GESTURE_DRAW)
    outline_run (self, run, error != NULL ? GRL_INK_CONFLICT : GRL_INK_ACCENT);
  else
    grl_canvas_set_overlay (self->canvas, GRL_OVERLAY_TOOL, NULL);
}

void
grl_editor_finish (GrlEditor *self)
{
  GrlGesture *gesture = &self->gesture;
  const GrlProblem *after = grl_session_get_problem (session_of (self));
  int n_nets = grl_problem_n_nets (after);
  gboolean made_net = n_nets > grl_problem_n_nets (gesture->problem);

  /* A move stops at the last place that it could reach; a drawing is all or nothing. */
  if (gesture->refusal != NULL
      && (gesture->kind == GRL_GESTURE_DRAW || grl_session_get_preview (session_of (self)) == NULL))
    grl_workspace_notify (self->workspace, gesture->refusal);
  else if (grl_session_get_preview (session_of (self)) != NULL)
    {
      grl_session_commit_preview (session_of (self));
      grl_workspace_catch_up (self->workspace);
      if (made_net)
        grl_net_chooser_set (self->net, n_nets - 1);
    }
  grl_editor_cancel (self);
}

void
grl_editor_cancel (GrlEditor *self)
{
  GrlGesture gesture = self->gesture;

  if (gesture.kind == GRL_GESTURE_NONE)
    return;
  self->gesture = (GrlGesture){ GRL_GESTURE_NONE };
  grl_problem_unref (gesture.problem);
  g_array_unref (gesture.objects);
  g_free (gesture.refusal);
  grl_session_cancel_preview (session_of (self));
  grl_status_bar_say (self->status, NULL);
  grl_editor_show_cursor (self);
}
