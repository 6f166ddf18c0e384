#include "gtk/clip/editor/gestures.h"

#include <math.h>

/* `site`, moved along its track until it is level with `to`. */
static GrlSite
level_with (const GrlGrid *grid, GrlSite site, GrlSite to)
{
  if (grl_grid_is_horizontal (grid, site.layer))
    site.col = to.col;
  else
    site.row = to.row;
  return site;
}

static GrlSite
track_end (const GrlGrid *grid, GrlSite site, GrlSide side)
{
  while (grl_grid_step_along (grid, &site, side))
    continue;
  return site;
}

static GrlRun
port_run (const GrlGrid *grid, GrlSite from, GrlSite to)
{
  GrlSite low = track_end (grid, from, GRL_LOW), high = track_end (grid, from, GRL_HIGH);
  int along = grl_grid_along (grid, from);
  GrlSide side = along - grl_grid_along (grid, low) <= grl_grid_along (grid, high) - along
                     ? GRL_LOW
                     : GRL_HIGH;
  GrlSite edge = side == GRL_LOW ? low : high, line_end = level_with (grid, from, to);

  while ((grl_site_equal (line_end, edge) || !grl_grid_is_usable (grid, line_end))
         && grl_grid_step_along (grid, &line_end, -side))
    continue;
  return grl_run_between (edge, line_end);
}

static GrlRun
cell_run (const GrlGrid *grid, GrlSite from, GrlSite to)
{
  int period = grid->tracks_per_row + 1;

  if (grid->tracks_per_row > 0)
    {
      from.row = MIN (from.row, grid->n_rows - 2) / period * period;
      to.row = from.row + period;
    }
  return grl_run_between (from, to);
}

GrlRun
grl_gesture_run (const GrlGrid *grid, GrlTool tool, GrlSite from, GrlSite to)
{
  if (tool == GRL_TOOL_PORT)
    return port_run (grid, from, to);
  if (tool == GRL_TOOL_CELL)
    return cell_run (grid, from, to);
  return grl_run_between (from, level_with (grid, from, to));
}

static char *
quote_new_name (const GrlProblem *problem, const char *stem)
{
  g_autofree char *name = grl_problem_new_name (problem, stem);

  return grl_edit_quote (name);
}

char *
grl_gesture_draw (const GrlProblem *problem, GrlTool tool, GrlRun run, int net)
{
  const GrlGrid *grid = problem->grid;
  gboolean is_via = (tool == GRL_TOOL_WIRE || tool == GRL_TOOL_OBSTACLE)
                    && grl_site_equal (grl_run_end (run, GRL_LOW), grl_run_end (run, GRL_HIGH));
  g_autofree char *place = NULL, *name = NULL, *net_name = NULL;
  GString *step;

  run.layer = MIN (run.layer, grid->n_layers - is_via);
  place = tool == GRL_TOOL_CELL ? grl_extent_to_text (grl_run_extent (run))
                                : grl_place_to_text (grid, run, is_via);
  name = quote_new_name (problem, tool == GRL_TOOL_CELL ? "cell" : "pin");
  if (tool == GRL_TOOL_CELL)
    return g_strdup_printf ("add cell %s at %s", name, place);
  if (tool == GRL_TOOL_OBSTACLE)
    return g_strdup_printf ("add obstacle %s", place);

  step = g_string_new (NULL);
  net_name = net == GRL_NONE ? quote_new_name (problem, "net")
                             : grl_edit_quote (grl_problem_net (problem, net)->name);
  if (net == GRL_NONE)
    grl_step_take_edit (step, g_strdup_printf ("add net %s", net_name));
  if (tool == GRL_TOOL_PIN)
    grl_step_take_edit (step, g_strdup_printf ("add pin %s at %s on %s", name, place, net_name));
  else
    grl_step_take_edit (step, g_strdup_printf ("%s %s on %s",
                                               tool == GRL_TOOL_PORT ? "add port" : "draw wire",
                                               place, net_name));
  return g_string_free (step, FALSE);
}

static char *
finish (GString *step)
{
  return g_string_free (step, step->len == 0);
}

/* Whether an edit of another of the objects takes care of this one. */
static gboolean
goes_with_another (const GrlProblem *problem, const GArray *objects, GrlObject object,
                   gboolean nets_count)
{
  int cell = grl_object_get_cell (problem, object);

  return (object.kind != GRL_OBJECT_CELL && cell != GRL_NONE
          && grl_objects_find (objects, (GrlObject){ GRL_OBJECT_CELL, cell }) != GRL_NONE)
         || (object.kind == GRL_OBJECT_FIXED && nets_count
             && grl_objects_find (objects, grl_object_net (grl_object_get_net (problem, object)))
                    != GRL_NONE);
}

static const GrlCell *
first_cell (const GrlProblem *problem, const GArray *objects)
{
  for (guint i = 0; i < objects->len; i++)
    if (grl_objects_at (objects, i).kind == GRL_OBJECT_CELL)
      return grl_problem_cell (problem, grl_objects_at (objects, i).index);
  return NULL;
}

/* `across` and `down` are columns and rows on a clip, and database units in a window of a design.
 */
static char *
move_by (const GrlProblem *problem, const GArray *objects, int across, int down)
{
  const GrlTech *tech = problem->grid->tech;
  g_autoptr (GString) offset = g_string_new ("by");
  GString *step = g_string_new (NULL);

  if (tech != NULL)
    g_string_append_printf (offset, " %s,%s", grl_tech_length (tech, across).text,
                            grl_tech_length (tech, down).text);
  if (tech == NULL && down != 0)
    g_string_append_printf (offset, " %d %s", down, ABS (down) == 1 ? "row" : "rows");
  if (tech == NULL && across != 0)
    g_string_append_printf (offset, " %d %s", across, ABS (across) == 1 ? "col" : "cols");
  for (guint i = 0; (across != 0 || down != 0) && i < objects->len; i++)
    {
      GrlObject object = grl_objects_at (objects, i);

      if (object.kind != GRL_OBJECT_NET && !goes_with_another (problem, objects, object, FALSE))
        grl_step_take_edit (step, grl_object_edit (problem, object, "move", offset->str));
    }
  return finish (step);
}

static int
nearest_multiple (int value, int step)
{
  return step > 0 ? (int) round ((double) value / step) * step : value;
}

char *
grl_gesture_move (const GrlProblem *problem, const GArray *objects, GrlSite from, GrlSite to)
{
  const GrlGrid *grid = problem->grid;
  const GrlCell *cell = first_cell (problem, objects);
  int dx = grid->x[to.col] - grid->x[from.col], dy = grid->y[to.row] - grid->y[from.row];

  if (grid->tech != NULL)
    return cell != NULL ? move_by (problem, objects, nearest_multiple (dx, cell->step), 0)
                        : move_by (problem, objects, dx, dy);
  return move_by (
      problem, objects, to.col - from.col,
      nearest_multiple (to.row - from.row, cell != NULL ? grid->tracks_per_row + 1 : 1));
}

void
grl_gesture_step (const GrlGrid *grid, GrlSite *site, int rows, int cols)
{
  gboolean along = grl_grid_is_horizontal (grid, site->layer) == (cols != 0);

  if (rows != 0 || cols != 0)
    (along ? grl_grid_step_along : grl_grid_step_across) (grid, site,
                                                          rows + cols > 0 ? GRL_HIGH : GRL_LOW);
}

char *
grl_gesture_nudge (const GrlProblem *problem, const GArray *objects, int rows, int cols)
{
  const GrlGrid *grid = problem->grid;
  const GrlCell *cell = first_cell (problem, objects);
  gboolean is_via;
  GrlRun run;

  if (cell != NULL && grid->tech != NULL)
    return move_by (problem, objects, cols * MAX (cell->step, 1), 0);
  if (cell != NULL)
    return move_by (problem, objects, cols, rows * (grid->tracks_per_row + 1));
  for (guint i = 0; i < objects->len; i++)
    if (grl_object_get_run (problem, grl_objects_at (objects, i), &run, &is_via))
      {
        GrlSite to = grl_run_end (run, GRL_LOW);

        grl_gesture_step (grid, &to, rows, cols);
        return grl_gesture_move (problem, objects, grl_run_end (run, GRL_LOW), to);
      }
  return NULL;
}

gboolean
grl_gesture_can_resize (const GrlProblem *problem, GrlObject object, GrlRun *run)
{
  gboolean is_via;

  return problem->grid->tech == NULL && grl_object_get_run (problem, object, run, &is_via)
         && !is_via;
}

char *
grl_gesture_resize (const GrlProblem *problem, GrlObject object, GrlSide side, GrlSite to)
{
  g_autofree char *place = NULL, *rest = NULL;
  GrlRun run, resized;
  GrlSite anchor;

  if (!grl_gesture_can_resize (problem, object, &run))
    return NULL;
  anchor = grl_run_end (run, -side);
  if (run.row0 == run.row1 && run.col0 == run.col1)
    to = level_with (problem->grid, anchor, to);
  else if (run.row0 == run.row1)
    to.row = run.row0;
  else
    to.col = run.col0;
  resized = grl_run_between (anchor, to);
  if (grl_run_equal (resized, run))
    return NULL;
  place = grl_place_to_text (problem->grid, resized, FALSE);
  rest = g_strconcat ("to ", place, NULL);
  return grl_object_edit (problem, object, "resize", rest);
}

char *
grl_gesture_stretch (const GrlProblem *problem, const GArray *objects, GrlSide side, int rows,
                     int cols)
{
  GString *step = g_string_new (NULL);

  for (guint i = 0; i < objects->len; i++)
    {
      GrlRun run;
      GrlSite end;
      char *edit;
      int way;

      if (!grl_gesture_can_resize (problem, grl_objects_at (objects, i), &run))
        continue;
      end = grl_run_end (run, side);
      way = grl_grid_is_horizontal (problem->grid, run.layer) ? cols : rows;
      if (way != 0 && grl_grid_step_along (problem->grid, &end, way > 0 ? GRL_HIGH : GRL_LOW)
          && (edit = grl_gesture_resize (problem, grl_objects_at (objects, i), side, end)) != NULL)
        grl_step_take_edit (step, edit);
    }
  return finish (step);
}

char *
grl_gesture_delete (const GrlProblem *problem, const GArray *objects)
{
  GString *step = g_string_new (NULL);

  for (guint i = 0; i < objects->len; i++)
    if (!goes_with_another (problem, objects, grl_objects_at (objects, i), TRUE))
      grl_step_take_edit (step,
                          grl_object_edit (problem, grl_objects_at (objects, i), "delete", NULL));
  return finish (step);
}

char *
grl_gesture_flip (const GrlProblem *problem, const GArray *objects)
{
  g_autoptr (GArray) cells = grl_objects_new ();
  GString *step = g_string_new (NULL);

  /* What a cell carries stands for it. */
  for (guint i = 0; i < objects->len; i++)
    {
      GrlObject object = { GRL_OBJECT_CELL,
                           grl_object_get_cell (problem, grl_objects_at (objects, i)) };

      if (object.index == GRL_NONE || grl_objects_find (cells, object) != GRL_NONE)
        continue;
      g_array_append_val (cells, object);
      grl_step_take_edit (step, grl_object_edit (problem, object, "flip", NULL));
    }
  return finish (step);
}

char *
grl_gesture_switch (const GrlProblem *problem, const GArray *objects)
{
  GString *step = g_string_new (NULL);
  gboolean on = objects->len > 0 && !grl_object_is_on (problem, grl_objects_at (objects, 0));

  for (guint i = 0; i < objects->len; i++)
    if (grl_objects_at (objects, i).kind != GRL_OBJECT_CELL)
      grl_step_take_edit (step, grl_object_switch_edit (problem, grl_objects_at (objects, i), on));
  return finish (step);
}
