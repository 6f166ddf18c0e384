#include "gtk/strokes.h"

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
  GrlThing carrier = GRL_NOTHING;

  if (thing.kind == GRL_THING_PIN)
    carrier = (GrlThing){ GRL_THING_CELL, grl_problem_pin (problem, thing.index)->cell };
  else if (thing.kind == GRL_THING_FIXED && nets_count)
    carrier = grl_thing_net (grl_problem_fixed (problem, thing.index)->net);
  return grl_things_find (things, carrier) != GRL_NONE;
}

char *
grl_stroke_move (const GrlProblem *problem, const GArray *things, int rows, int cols)
{
  g_autoptr (GString) offset = g_string_new ("by");
  GString *step = g_string_new (NULL);

  if (rows != 0)
    g_string_append_printf (offset, " %d %s", rows, ABS (rows) == 1 ? "row" : "rows");
  if (cols != 0)
    g_string_append_printf (offset, " %d %s", cols, ABS (cols) == 1 ? "col" : "cols");
  for (guint i = 0; (rows != 0 || cols != 0) && i < things->len; i++)
    {
      GrlThing thing = grl_things_at (things, i);

      if (thing.kind != GRL_THING_NET && !goes_with_another (problem, things, thing, FALSE))
        grl_step_take_edit (step, grl_thing_edit (problem, thing, "move", offset->str));
    }
  return finish (step);
}

char *
grl_stroke_resize (const GrlProblem *problem, GrlThing thing, GrlSide side, GrlSite to)
{
  g_autofree char *place = NULL, *rest = NULL;
  GrlRun run, resized;
  gboolean is_via;
  GrlSite anchor;

  if (!grl_thing_get_run (problem, thing, &run, &is_via) || is_via)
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
      gboolean is_via;
      GrlRun run;
      GrlSite end;
      char *edit;
      int way;

      if (!grl_thing_get_run (problem, grl_things_at (things, i), &run, &is_via))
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

  /* A pin stands for its cell. */
  for (guint i = 0; i < things->len; i++)
    {
      GrlThing thing = grl_things_at (things, i);

      if (thing.kind == GRL_THING_PIN)
        thing = (GrlThing){ GRL_THING_CELL, grl_problem_pin (problem, thing.index)->cell };
      if (thing.kind != GRL_THING_CELL || thing.index == GRL_NONE
          || grl_things_find (cells, thing) != GRL_NONE)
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
