/* Connectivity: a path from each terminal of a signal to the next, and from one to its pin. */
#include "cell/encode/encode.h"

#include "solve/sat/count.h"

static gboolean
is_near (const GrlCellFormula *self, int node, const GrlCellTerminal *a, const GrlCellTerminal *b)
{
  int x = grl_cell_graph_x (&self->graph, node);
  int detour = self->scope.detour * self->frame.step;

  return x >= MIN (a->x0, b->x0) - detour && x <= MAX (a->x1, b->x1) + detour;
}

static void
encode_path (GrlCellFormula *self, int signal, const GrlCellTerminal *from,
             const GrlCellTerminal *to)
{
  const GrlCellGraph *graph = &self->graph;
  g_autofree int *flows = grl_literals_new (graph->n_edges);

  for (int i = 0; i < graph->n_edges; i++)
    {
      const GrlCellEdge *edge = &graph->edges[i];
      int low = *grl_owner_literal (self, signal, edge->low);
      int high = *grl_owner_literal (self, signal, edge->high);

      if (self->edges[i] == GRL_FALSE || low == GRL_FALSE || high == GRL_FALSE
          || !is_near (self, edge->low, from, to) || !is_near (self, edge->high, from, to))
        continue;
      flows[i] = grl_sat_new_var (self->sat);
      grl_sat_clause (self->sat, -flows[i], self->edges[i]);
      grl_sat_clause (self->sat, -flows[i], low);
      grl_sat_clause (self->sat, -flows[i], high);
    }
  for (int node = 0; node < graph->n_nodes; node++)
    {
      int ways[GRL_MAX_DEGREE + 2], n_ways = 0;

      if (from->at[node] != GRL_FALSE)
        ways[n_ways++] = from->at[node];
      if (to->at[node] != GRL_FALSE)
        ways[n_ways++] = to->at[node];
      for (int i = 0; i < graph->nodes[node].n_edges; i++)
        if (flows[graph->nodes[node].edges[i]] != GRL_FALSE)
          ways[n_ways++] = flows[graph->nodes[node].edges[i]];
      grl_sat_none_or_two (self->sat, ways, n_ways); /* a path enters and leaves, or neither */
    }
}

/* Appends the literals of the M2 that keeps a via from landing on this site of M1. On a native
 * stack that includes a wire that ends on the next gate, and rows between the tracks take none. */
static void
list_covers (const GrlCellFormula *self, GrlSite site, GArray *covers)
{
  int reach = grl_cell_spec_is_native (self->spec) ? 2 : 0;

  if (!grl_frame_has_m2_row (&self->frame, site.row))
    grl_ints_add (covers, GRL_TRUE);
  for (GrlSide side = GRL_LOW; side <= GRL_HIGH; side += 2)
    for (int away = 0; away <= reach; away += 2)
      {
        GrlSite m2 = { GRL_LAYER_M2, site.row, site.col + (int) side * away };

        if (grl_cell_graph_find_node (&self->graph, m2) != GRL_NONE)
          grl_ints_add (covers, grl_wire_literal (self, m2, side));
      }
}

/* Gives the literal that the M1 run from `site` upwards has `n` openings, or a via to M2, which
 * makes up for any number. `above` holds those literals for the next site, by n. */
static int
encode_openings (GrlCellFormula *self, GrlSite site, int n, const int *above)
{
  int enough = grl_sat_new_var (self->sat);
  int via = grl_part_literal (self, GRL_PART_VIA, site);
  int wire = grl_wire_literal (self, site, GRL_HIGH);
  g_autoptr (GArray) covers = grl_ints_new ();

  list_covers (self, site, covers);
  if (n > 1)
    {
      grl_sat_clause (self->sat, -enough, via, wire);
      grl_sat_clause (self->sat, -enough, via, above[n - 1]);
    }
  for (int i = 0; i < grl_ints_len (covers); i++)
    {
      int covered = grl_ints_at (covers, i);

      grl_sat_clause (self->sat, -enough, via, -covered, wire);
      grl_sat_clause (self->sat, -enough, via, -covered, above[n]);
    }
  return enough;
}

/* By node: the literal that a pin which runs up M1 from there has its openings. */
static int *
encode_pin_sites (GrlCellFormula *self)
{
  int needed = grl_cell_spec_get (self->spec, GRL_OPTION_MPO);
  int *fit = grl_literals_new (self->graph.n_nodes);

  for (int col = 0; col < self->frame.problem->grid->n_cols; col++)
    {
      g_autofree int *enough = grl_literals_new (needed + 1);

      enough[0] = GRL_TRUE;
      for (GrlSite site = { GRL_LAYER_M1, self->frame.tracks, col };
           grl_cell_graph_find_node (&self->graph, site) != GRL_NONE; site.row--)
        {
          for (int n = needed; n >= 1; n--)
            enough[n] = encode_openings (self, site, n, enough);
          fit[grl_cell_graph_find_node (&self->graph, site)] = enough[needed];
        }
    }
  return fit;
}

static void
encode_pin (GrlCellFormula *self, int signal, const GArray *terminals, const int *fit)
{
  const GrlCellTerminal *middle = &g_array_index (terminals, GrlCellTerminal, terminals->len / 2);
  GrlCellTerminal pin = { &self->pin_feet[signal * self->graph.n_nodes],
                          g_array_index (terminals, GrlCellTerminal, 0).x0,
                          g_array_index (terminals, GrlCellTerminal, terminals->len - 1).x1 };
  g_autoptr (GArray) feet = grl_ints_new ();

  for (int node = 0; node < self->graph.n_nodes; node++)
    if (fit[node] != GRL_FALSE && *grl_owner_literal (self, signal, node) != GRL_FALSE
        && is_near (self, node, middle, &pin))
      {
        pin.at[node] = grl_sat_new_var (self->sat);
        grl_sat_clause (self->sat, -pin.at[node], fit[node]);
        grl_sat_clause (self->sat, -pin.at[node], *grl_owner_literal (self, signal, node));
        grl_ints_add (feet, pin.at[node]);
      }
  grl_encode_clause (self, feet);
  grl_sat_at_most_one (self->sat, grl_ints_data (feet), grl_ints_len (feet));
  encode_path (self, signal, middle, &pin);
}

static gboolean
is_to_be_joined (const GrlCellFormula *self, const GArray *terminals, guint i)
{
  return self->scope.n_joined_columns == 0
         || g_array_index (terminals, GrlCellTerminal, i).x0
                < self->scope.n_joined_columns * self->frame.step;
}

void
grl_encode_nets (GrlCellFormula *self)
{
  g_autofree int *fit = encode_pin_sites (self);

  for (int signal = 0; signal < self->n_signals; signal++)
    {
      g_autoptr (GArray) terminals = NULL;

      if (!self->spec->signals[signal].routed)
        continue;
      terminals = grl_encode_terminals (self, signal);
      for (guint i = 1; i < terminals->len && is_to_be_joined (self, terminals, i); i++)
        encode_path (self, signal, &g_array_index (terminals, GrlCellTerminal, i - 1),
                     &g_array_index (terminals, GrlCellTerminal, i));
      if (grl_signal_is_pin (grl_netlist_signal (self->spec->netlist, signal))
          && is_to_be_joined (self, terminals, terminals->len - 1))
        encode_pin (self, signal, terminals, fit);
    }
}
