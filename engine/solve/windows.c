#include "solve/windows.h"

#define PIN_RADIUS 2 /* tracks */

static int
track_pitch (const GrlGraph *graph)
{
  return graph->grid->layers[grl_grid_first_routed_layer (graph->grid)].pitch;
}

static void
widen (const int *coordinates, int n, gint64 reach, int *low, int *high)
{
  int centre = coordinates[*low];

  while (*low > 0 && centre - coordinates[*low - 1] <= reach)
    --*low;
  while (*high + 1 < n && coordinates[*high + 1] - centre <= reach)
    ++*high;
}

static GrlBox
window_at (const GrlGraph *graph, GrlSite site, int radius)
{
  GrlBox window = { site.col, site.row, site.col, site.row };
  gint64 reach = (gint64) radius * track_pitch (graph);

  widen (graph->grid->x, graph->grid->n_cols, reach, &window.x0, &window.x1);
  widen (graph->grid->y, graph->grid->n_rows, reach, &window.y0, &window.y1);
  return window;
}

static gboolean
is_well_inside (const GArray *windows, GrlBox spot)
{
  for (guint i = 0; i < windows->len; i++)
    if (grl_box_covers (g_array_index (windows, GrlBox, i), spot))
      return TRUE;
  return FALSE;
}

GArray *
grl_windows_around (const GrlGraph *graph, const GArray *troubles, int radius, guint most)
{
  GArray *windows = g_array_new (FALSE, FALSE, sizeof (GrlBox));

  for (guint i = 0; i < troubles->len && windows->len < most; i++)
    {
      GrlSite site = g_array_index (troubles, GrlTrouble, i).part.site;
      GrlBox window = window_at (graph, site, radius);

      if (!is_well_inside (windows, window_at (graph, site, radius / 2)))
        g_array_append_val (windows, window);
    }
  return windows;
}

static GrlBox
window_around_terminal (const GrlGraph *graph, const GrlTerminal *terminal)
{
  GrlBox extent = terminal->extent;

  return grl_box_union (window_at (graph, (GrlSite){ 1, extent.y0, extent.x0 }, PIN_RADIUS),
                        window_at (graph, (GrlSite){ 1, extent.y1, extent.x1 }, PIN_RADIUS));
}

GArray *
grl_windows_around_pins (const GrlGraph *graph, const GArray *troubles, guint most)
{
  GArray *windows = g_array_new (FALSE, FALSE, sizeof (GrlBox));

  for (int net = 0; net < graph->n_nets && graph->grid->tech != NULL; net++)
    for (guint i = 0; i < graph->nets[net].terminals->len && windows->len < most; i++)
      {
        const GrlTerminal *terminal = grl_graph_terminal (&graph->nets[net], i);
        GrlBox window = window_around_terminal (graph, terminal);

        if (terminal->required && terminal->pin != GRL_NONE
            && grl_problem_pin (graph->problem, terminal->pin)->run.layer
                   >= grl_grid_first_routed_layer (graph->grid)
            && grl_box_has_trouble (window, troubles))
          g_array_append_val (windows, window);
      }
  return windows;
}

gboolean
grl_window_repair (const GrlGraph *graph, GrlRouter *router, GrlBox window, int max_conflicts,
                   const GrlBudget *budget)
{
  GrlFormulaPlan plan = { window, grl_router_get_layout (router), .closed = TRUE };
  g_autoptr (GrlFormula) formula = NULL;
  g_autoptr (GPtrArray) repaired = NULL;

  if (grl_budget_is_spent (budget) || !grl_router_is_complete (router))
    return FALSE;
  formula = grl_formula_new (graph, &plan, budget);
  if (formula == NULL || grl_formula_solve (formula, NULL, max_conflicts, budget) != GRL_SAT)
    return FALSE;
  repaired = grl_formula_get_layout (formula);
  grl_router_adopt (router, repaired);
  return TRUE;
}

/* An open window's formula has only what every routing does inside the window: the clashes and bans
 * among parts that lie in it, and that each terminal in it is joined to its net or to the window's
 * edge. Of the outside it assumes nothing. So any routing of the whole graph, cut down to the
 * window, satisfies it, and if nothing does there is no routing. That it is satisfiable shows
 * nothing. */
GrlFormula *
grl_window_refute (const GrlGraph *graph, const GPtrArray *start, GrlBox window, int max_conflicts,
                   const GrlBudget *budget)
{
  g_autoptr (GrlFormula) formula =
      grl_formula_new (graph, &(GrlFormulaPlan){ window, start }, budget);

  g_assert (!grl_box_is_empty (window));
  if (formula == NULL || grl_formula_solve (formula, NULL, max_conflicts, budget) != GRL_UNSAT)
    return NULL;
  return g_steal_pointer (&formula);
}
