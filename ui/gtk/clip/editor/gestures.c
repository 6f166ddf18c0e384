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
  GrlSite edge = side == GRL_LOW ? low : high, tip = level_with (grid, from, to);

  while ((grl_site_equal (tip, edge) || !grl_grid_is_usable (grid, tip))
         && grl_grid_step_along (grid, &tip, -side))
    continue;
  return grl_run_between (edge, tip);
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
grl_stroke_run (const GrlGrid *grid, GrlTool tool, GrlSite from, GrlSite to)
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
grl_stroke_draw (const GrlProblem *problem, GrlTool tool, GrlRun run, int net)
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
    grl_step_take_edit (step,
                        g_strdup_printf ("add %s %s on %s", tool == GRL_TOOL_PORT ? "port" : "wire",
                                         place, net_name));
  return g_string_free (step, FALSE);
}

static char *
finish (GString *step)
{
  return g_string_free (step, step->len == 0);
}

/* Whether an edit of another of the things takes care of this one. */
static gboolean
goes_with_another (const GrlProblem *problem, const GArray *things, GrlThing thing,
                   gboolean nets_count)
{
  int cell = grl_thing_get_cell (problem, thing);

  return (thing.kind != GRL_THING_CELL && cell != GRL_NONE
          && grl_things_find (things, (GrlThing){ GRL_THING_CELL, cell }) != GRL_NONE)
         || (thing.kind == GRL_THING_FIXED && nets_count
             && grl_things_find (things, grl_thing_net (grl_thing_get_net (problem, thing)))
                    != GRL_NONE);
}

static const GrlCell *
first_cell (const GrlProblem *problem, const GArray *things)
{
  for (guint i = 0; i < things->len; i++)
    if (grl_things_at (things, i).kind == GRL_THING_CELL)
      return grl_problem_cell (problem, grl_things_at (things, i).index);
  return NULL;
}

/* `across` and `down` are columns and rows on a clip, and database units in a window of a design.
 */
static char *
move_by (const GrlProblem *problem, const GArray *things, int across, int down)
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
  for (guint i = 0; (across != 0 || down != 0) && i < things->len; i++)
    {
      GrlThing thing = grl_things_at (things, i);

      if (thing.kind != GRL_THING_NET && !goes_with_another (problem, things, thing, FALSE))
        grl_step_take_edit (step, grl_thing_edit (problem, thing, "move", offset->str));
    }
  return finish (step);
}

static int
nearest_multiple (int value, int step)
{
  return step > 0 ? (int) round ((double) value / step) * step : value;
}

char *
grl_stroke_move (const GrlProblem *problem, const GArray *things, GrlSite from, GrlSite to)
{
  const GrlGrid *grid = problem->grid;
  const GrlCell *cell = first_cell (problem, things);
  int dx = grid->x[to.col] - grid->x[from.col], dy = grid->y[to.row] - grid->y[from.row];

  if (grid->tech != NULL)
    return cell != NULL ? move_by (problem, things, nearest_multiple (dx, cell->step), 0)
                        : move_by (problem, things, dx, dy);
  return move_by (
      problem, things, to.col - from.col,
      nearest_multiple (to.row - from.row, cell != NULL ? grid->tracks_per_row + 1 : 1));
}

void
grl_stroke_step (const GrlGrid *grid, GrlSite *site, int rows, int cols)
{
  gboolean along = grl_grid_is_horizontal (grid, site->layer) == (cols != 0);

  if (rows != 0 || cols != 0)
    (along ? grl_grid_step_along : grl_grid_step_across) (grid, site,
                                                          rows + cols > 0 ? GRL_HIGH : GRL_LOW);
}

char *
grl_stroke_nudge (const GrlProblem *problem, const GArray *things, int rows, int cols)
{
  const GrlGrid *grid = problem->grid;
  const GrlCell *cell = first_cell (problem, things);
  gboolean is_via;
  GrlRun run;

  if (cell != NULL && grid->tech != NULL)
    return move_by (problem, things, cols * MAX (cell->step, 1), 0);
  if (cell != NULL)
    return move_by (problem, things, cols, rows * (grid->tracks_per_row + 1));
  for (guint i = 0; i < things->len; i++)
    if (grl_thing_get_run (problem, grl_things_at (things, i), &run, &is_via))
      {
        GrlSite to = grl_run_end (run, GRL_LOW);

        grl_stroke_step (grid, &to, rows, cols);
        return grl_stroke_move (problem, things, grl_run_end (run, GRL_LOW), to);
      }
  return NULL;
}

gboolean
grl_stroke_can_resize (const GrlProblem *problem, GrlThing thing, GrlRun *run)
{
  gboolean is_via;

  return problem->grid->tech == NULL && grl_thing_get_run (problem, thing, run, &is_via) && !is_via;
}

char *
grl_stroke_resize (const GrlProblem *problem, GrlThing thing, GrlSide side, GrlSite to)
{
  g_autofree char *place = NULL, *rest = NULL;
  GrlRun run, resized;
  GrlSite anchor;

  if (!grl_stroke_can_resize (problem, thing, &run))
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
  return grl_thing_edit (problem, thing, "resize", rest);
}

char *
grl_stroke_stretch (const GrlProblem *problem, const GArray *things, GrlSide side, int rows,
                    int cols)
{
  GString *step = g_string_new (NULL);

  for (guint i = 0; i < things->len; i++)
    {
      GrlRun run;
      GrlSite end;
      char *edit;
      int way;

      if (!grl_stroke_can_resize (problem, grl_things_at (things, i), &run))
        continue;
      end = grl_run_end (run, side);
      way = grl_grid_is_horizontal (problem->grid, run.layer) ? cols : rows;
      if (way != 0 && grl_grid_step_along (problem->grid, &end, way > 0 ? GRL_HIGH : GRL_LOW)
          && (edit = grl_stroke_resize (problem, grl_things_at (things, i), side, end)) != NULL)
        grl_step_take_edit (step, edit);
    }
  return finish (step);
}

char *
grl_stroke_delete (const GrlProblem *problem, const GArray *things)
{
  GString *step = g_string_new (NULL);

  for (guint i = 0; i < things->len; i++)
    if (!goes_with_another (problem, things, grl_things_at (things, i), TRUE))
      grl_step_take_edit (step,
                          grl_thing_edit (problem, grl_things_at (things, i), "delete", NULL));
  return finish (step);
}

char *
grl_stroke_flip (const GrlProblem *problem, const GArray *things)
{
  g_autoptr (GArray) cells = grl_things_new ();
  GString *step = g_string_new (NULL);

  /* What a cell carries stands for it. */
  for (guint i = 0; i < things->len; i++)
    {
      GrlThing thing = { GRL_THING_CELL, grl_thing_get_cell (problem, grl_things_at (things, i)) };

      if (thing.index == GRL_NONE || grl_things_find (cells, thing) != GRL_NONE)
        continue;
      g_array_append_val (cells, thing);
      grl_step_take_edit (step, grl_thing_edit (problem, thing, "flip", NULL));
    }
  return finish (step);
}

char *
grl_stroke_switch (const GrlProblem *problem, const GArray *things)
{
  GString *step = g_string_new (NULL);
  gboolean on = things->len > 0 && !grl_thing_is_on (problem, grl_things_at (things, 0));

  for (guint i = 0; i < things->len; i++)
    if (grl_things_at (things, i).kind != GRL_THING_CELL)
      grl_step_take_edit (step, grl_thing_switch_edit (problem, grl_things_at (things, i), on));
  return finish (step);
}
