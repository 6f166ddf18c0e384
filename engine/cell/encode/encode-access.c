/* Pin accessibility, after BonnCell (Klotz 2023). An access point of a pin is a via to M2 that it
 * has already, or one that can be added with the shortest legal stub. The cell is accessible if all
 * pins can take a point at once; its score adds the share of M2 tracks that could each be blocked
 * without changing that. */
#include "cell/encode/encode.h"

#include <math.h>

#define NO_TRACK_BLOCKED 0

typedef struct
{
  GrlSite via;
  GrlRun run;
  int literal;
} Stub;

static double
rule_value (const GrlCellFormula *self, GrlRuleId id, int layer)
{
  return grl_rules_get (&self->frame.problem->rules, id, layer);
}

static gboolean
vias_clash (const GrlCellFormula *self, GrlSite a, GrlSite b)
{
  const GrlGrid *grid = self->frame.problem->grid;

  return !grl_cell_spec_is_native (self->spec)
         && hypot (grid->x[a.col] - grid->x[b.col], grid->y[a.row] - grid->y[b.row])
                <= rule_value (self, GRL_RULE_VR, GRL_LAYER_M1);
}

static gboolean
runs_clash (const GrlCellFormula *self, GrlRun a, GrlRun b)
{
  const int *x = self->frame.problem->grid->x;

  /* A router's pad leaves no room for a line end on the next gate of a native stack. */
  return a.row0 == b.row0
         && MAX (x[a.col0], x[b.col0]) - MIN (x[a.col1], x[b.col1])
                <= (grl_cell_spec_is_native (self->spec)
                        ? 2 * self->frame.step
                        : rule_value (self, GRL_RULE_EOL, GRL_LAYER_M2));
}

/* FALSE if the cell ends too soon. */
static gboolean
extend_stub (const GrlCellFormula *self, Stub *stub, GrlSide side)
{
  const GrlGrid *grid = self->frame.problem->grid;
  GrlSite end = grl_site_above (stub->via);

  /* On a native stack, the via's own pad is the stub. */
  stub->run = grl_run_between (end, end);
  if (grl_cell_spec_is_native (self->spec))
    return side == GRL_LOW;
  do
    if (!grl_grid_step_along (grid, &end, side) || !grl_grid_is_usable (grid, end))
      return FALSE;
  while (ABS (grid->x[end.col] - grid->x[stub->via.col])
         < rule_value (self, GRL_RULE_MAR, GRL_LAYER_M2));
  stub->run = grl_run_between (end, stub->via);
  return TRUE;
}

static void
keep_clear (GrlCellFormula *self, const Stub *stub, const GArray *stubs)
{
  for (int i = 0; i < self->graph.n_edges; i++)
    {
      const GrlCellEdge *edge = &self->graph.edges[i];
      GrlSite high = self->graph.nodes[edge->high].site;

      if (high.layer == GRL_LAYER_M2
          && (grl_part_is_via (edge->part)
                  ? vias_clash (self, stub->via, high)
                  : runs_clash (self, stub->run, grl_run_between (high, edge->part.site))))
        grl_sat_clause (self->sat, -stub->literal, -self->edges[i]);
    }
  for (guint i = 0; i < stubs->len; i++)
    {
      const Stub *other = &g_array_index (stubs, Stub, i);

      if (vias_clash (self, stub->via, other->via) || runs_clash (self, stub->run, other->run))
        grl_sat_clause (self->sat, -stub->literal, -other->literal);
    }
}

/* By node of M1: the literal that it serves as an access point while a track is blocked. */
static int *
encode_points (GrlCellFormula *self, int blocked_row)
{
  int *points = grl_literals_new (self->graph.n_nodes);
  g_autoptr (GArray) stubs = g_array_new (FALSE, FALSE, sizeof (Stub));

  for (int node = 0; node < self->graph.n_nodes; node++)
    {
      GrlSite site = self->graph.nodes[node].site;
      Stub left = { site, .literal = GRL_FALSE }, right = left;

      if (site.layer != GRL_LAYER_M1 || site.row == blocked_row
          || !grl_frame_has_m2_row (&self->frame, site.row))
        continue;
      for (GrlSide side = GRL_LOW; side <= GRL_HIGH; side += 2)
        {
          Stub *stub = side == GRL_LOW ? &left : &right;

          if (!extend_stub (self, stub, side))
            continue;
          stub->literal = grl_sat_new_var (self->sat);
          keep_clear (self, stub, stubs);
          g_array_append_val (stubs, *stub);
        }
      points[node] = grl_sat_new_var (self->sat);
      grl_sat_clause (self->sat, -points[node], grl_part_literal (self, GRL_PART_VIA, site),
                      left.literal, right.literal);
    }
  return points;
}

/* By node: the literal that it lies on the signal's pin. */
static int *
encode_pin_run (GrlCellFormula *self, int signal)
{
  int *on_pin = grl_literals_new (self->graph.n_nodes);

  for (int node = 0; node < self->graph.n_nodes; node++)
    {
      GrlSite site = self->graph.nodes[node].site;
      int foot = self->pin_feet[signal * self->graph.n_nodes + node];

      if (site.layer != GRL_LAYER_M1 || *grl_owner_literal (self, signal, node) == GRL_FALSE)
        continue;
      on_pin[node] = grl_sat_new_var (self->sat);
      grl_sat_clause (self->sat, -on_pin[node], foot, grl_wire_literal (self, site, GRL_LOW));
      grl_sat_clause (self->sat, -on_pin[node], foot, site.row > 1 ? on_pin[node - 1] : GRL_FALSE);
    }
  return on_pin;
}

static void
require_point (GrlCellFormula *self, int accessible, const int *on_pin, const int *points)
{
  g_autoptr (GArray) choices = grl_ints_new ();

  grl_ints_add (choices, -accessible);
  for (int node = 0; node < self->graph.n_nodes; node++)
    if (on_pin[node] != GRL_FALSE && points[node] != GRL_FALSE)
      {
        int chosen = grl_sat_new_var (self->sat);

        grl_sat_clause (self->sat, -chosen, on_pin[node]);
        grl_sat_clause (self->sat, -chosen, points[node]);
        grl_ints_add (choices, chosen);
      }
  grl_encode_clause (self, choices);
}

GArray *
grl_cell_formula_inaccessibility (GrlCellFormula *self)
{
  g_autoptr (GPtrArray) pins = g_ptr_array_new_with_free_func (g_free);
  GArray *terms = grl_terms_new ();

  for (int signal = 0; signal < self->n_signals; signal++)
    if (self->spec->signals[signal].routed
        && grl_signal_is_pin (grl_netlist_signal (self->spec->netlist, signal)))
      g_ptr_array_add (pins, encode_pin_run (self, signal));
  for (int row = NO_TRACK_BLOCKED; row <= self->frame.tracks; row++)
    {
      g_autofree int *points = NULL;
      int accessible;

      if (row != NO_TRACK_BLOCKED && !grl_frame_has_m2_row (&self->frame, row))
        continue;
      points = encode_points (self, row);
      accessible = grl_sat_new_selector (self->sat);
      for (guint i = 0; i < pins->len; i++)
        require_point (self, accessible, pins->pdata[i], points);
      grl_terms_add (terms, -accessible,
                     row == NO_TRACK_BLOCKED ? grl_cell_spec_get (self->spec, GRL_OPTION_TRACKS)
                                             : 1);
    }
  return terms;
}
