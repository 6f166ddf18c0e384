/* Wires and vias, and the one signal that each node carries. */
#include "cell/encode/encode.h"

/* Room, past the reach of a net's connections, for the ends that rules make it extend. */
#define EXTENSION_STEPS 2

static gboolean
is_free (const GrlCellFormula *self, int node)
{
  int col = self->graph.nodes[node].site.col;

  return self->scope.kept == NULL || (col >= self->scope.first_col && col <= self->scope.last_col);
}

/* The stretch of x in which the signal may have metal. */
static GrlBox
find_reach (const GrlCellFormula *self, int signal)
{
  GrlBox reach = GRL_BOX_EMPTY;
  int n_terminals = 0;

  if (!self->spec->signals[signal].routed)
    return GRL_BOX_EMPTY;
  if (self->scope.placement == NULL)
    return (GrlBox){ 0, 0, G_MAXINT, 0 };
  for (int node = 0; node < self->graph.n_nodes; node++)
    if (*grl_owner_literal (self, signal, node) == GRL_TRUE)
      {
        int x = grl_cell_graph_x (&self->graph, node);

        reach = grl_box_union (reach, (GrlBox){ x, 0, x, 0 });
        n_terminals++;
      }
  if (n_terminals < 2 && !grl_signal_is_pin (grl_netlist_signal (self->spec->netlist, signal)))
    return GRL_BOX_EMPTY;
  return grl_box_grow (reach, (self->scope.detour + EXTENSION_STEPS) * self->frame.step);
}

static gboolean
is_taken (const GrlCellFormula *self, int node)
{
  for (int signal = 0; signal < self->n_signals; signal++)
    if (*grl_owner_literal (self, signal, node) == GRL_TRUE)
      return TRUE;
  return FALSE;
}

static gboolean
is_diffusion (const GrlCellFormula *self, int node)
{
  return self->graph.nodes[node].site.layer == GRL_LAYER_DEVICE
         && grl_cell_graph_x (&self->graph, node) / self->frame.step % 2 == 1;
}

static void
encode_owners (GrlCellFormula *self)
{
  g_autofree GrlBox *reaches = g_new (GrlBox, self->n_signals);
  g_autoptr (GArray) owners = grl_ints_new ();

  for (int signal = 0; signal < self->n_signals; signal++)
    reaches[signal] = find_reach (self, signal);
  for (int node = 0; node < self->graph.n_nodes; node++)
    {
      gboolean is_open = !is_diffusion (self, node) && !is_taken (self, node);

      g_array_set_size (owners, 0);
      for (int signal = 0; signal < self->n_signals; signal++)
        {
          int *owner = grl_owner_literal (self, signal, node);

          if (*owner == GRL_FALSE && is_open && is_free (self, node)
              && grl_box_holds (reaches[signal], grl_cell_graph_x (&self->graph, node), 0))
            *owner = grl_sat_new_var (self->sat);
          if (*owner != GRL_FALSE)
            grl_ints_add (owners, *owner);
        }
      grl_sat_at_most_one (self->sat, grl_ints_data (owners), grl_ints_len (owners));
    }
}

static void
keep_metal (GrlCellFormula *self)
{
  g_autofree int *nets = grl_cell_formula_find_edges (self, self->scope.kept);

  for (int i = 0; i < self->graph.n_edges; i++)
    {
      const GrlCellEdge *edge = &self->graph.edges[i];

      if (nets[i] == GRL_NONE || (is_free (self, edge->low) && is_free (self, edge->high)))
        continue;
      self->edges[i] = GRL_TRUE;
      *grl_owner_literal (self, nets[i], edge->low) = GRL_TRUE;
      *grl_owner_literal (self, nets[i], edge->high) = GRL_TRUE;
    }
}

static int
encode_link (GrlCellFormula *self, const GrlCellEdge *link)
{
  int gate = grl_cell_graph_x (&self->graph, link->low) / (2 * self->frame.step);

  if (self->scope.placement == NULL)
    return -grl_sat_new_var (self->sat);
  return self->placement.cut[gate] ? GRL_FALSE : GRL_TRUE;
}

/* The two halves of a gate that is not cut carry the same signal. */
static void
spread_over_links (GrlCellFormula *self)
{
  for (int i = 0; i < self->graph.n_edges; i++)
    if (grl_cell_edge_is_link (&self->graph.edges[i]))
      {
        self->edges[i] = encode_link (self, &self->graph.edges[i]);
        for (int signal = 0; signal < self->n_signals && self->edges[i] == GRL_TRUE; signal++)
          {
            int *low = grl_owner_literal (self, signal, self->graph.edges[i].low);
            int *high = grl_owner_literal (self, signal, self->graph.edges[i].high);

            *low = *high = MAX (*low, *high);
          }
      }
}

/* With an odd number of tracks, a cut takes the middle one from the contacts. A signal that is not
 * routed is on a gate only where a finger puts it, so it does not spread to the other half. */
static void
join_halves (GrlCellFormula *self, const GrlCellEdge *link, int whole)
{
  if (self->frame.tracks % 2 == 1)
    grl_sat_clause (self->sat, whole, -grl_part_literal (self, GRL_PART_VIA, link->part.site));
  for (int signal = 0; signal < self->n_signals; signal++)
    {
      int low = *grl_owner_literal (self, signal, link->low);
      int high = *grl_owner_literal (self, signal, link->high);

      for (int other = 0; other < self->n_signals; other++)
        if (other != signal)
          grl_sat_clause (self->sat, -whole, -low, -*grl_owner_literal (self, other, link->high));
      if (self->spec->signals[signal].routed)
        {
          grl_sat_clause (self->sat, -whole, -low, high);
          grl_sat_clause (self->sat, -whole, low, -high);
        }
    }
}

/* LISD passes only over a gate that has no finger in its row. */
static void
keep_bridge_off_fingers (GrlCellFormula *self, GrlSite site, int bridge)
{
  GrlMosType type = site.row == 1 ? GRL_PMOS : GRL_NMOS;
  const GrlRow *row = &self->folding->rows[type];
  int gate = (site.col + 1) / 2;

  if (self->scope.placement != NULL && self->placement.slots[type][gate].transistor != GRL_NONE)
    grl_sat_clause (self->sat, -bridge);
  for (int i = 0; i < row->n_fingers && self->scope.placement == NULL; i++)
    for (GrlPose pose = { i, FALSE }; pose.flipped <= TRUE; pose.flipped++)
      grl_sat_clause (self->sat, -bridge, -*grl_pose_literal (self, type, pose, gate));
}

static void
encode_edge (GrlCellFormula *self, int index)
{
  const GrlCellEdge *edge = &self->graph.edges[index];
  g_autoptr (GArray) carriers = grl_ints_new ();
  int there;

  for (int signal = 0; signal < self->n_signals; signal++)
    if (self->spec->signals[signal].routed
        && *grl_owner_literal (self, signal, edge->low) != GRL_FALSE
        && *grl_owner_literal (self, signal, edge->high) != GRL_FALSE)
      grl_ints_add (carriers, *grl_owner_literal (self, signal, edge->low));
  if (carriers->len == 0 || !is_free (self, edge->low) || !is_free (self, edge->high))
    return;
  there = self->edges[index] = grl_sat_new_var (self->sat);
  grl_ints_add (carriers, -there);
  grl_encode_clause (self, carriers);
  if (edge->part.kind == GRL_PART_JOG && is_diffusion (self, edge->low))
    keep_bridge_off_fingers (self, edge->part.site, there);
  for (int signal = 0; signal < self->n_signals; signal++)
    {
      int low = *grl_owner_literal (self, signal, edge->low);
      int high = *grl_owner_literal (self, signal, edge->high);

      grl_sat_clause (self->sat, -there, -low, high);
      grl_sat_clause (self->sat, -there, low, -high);
    }
}

/* Metal is never a bare landing, and never beyond the last dummy gate. At a bend, the landing of a
 * V0 is part of the wire that runs across. */
static void
encode_site (GrlCellFormula *self, int node)
{
  GrlSite site = self->graph.nodes[node].site;
  int low = grl_wire_literal (self, site, GRL_LOW), high = grl_wire_literal (self, site, GRL_HIGH);
  int bend =
      grl_via_is_bend (self->spec, site) ? grl_part_literal (self, GRL_PART_VIA, site) : GRL_FALSE;
  int too_narrow =
      (grl_cell_graph_x (&self->graph, node) + 2 * self->frame.step - 1) / (2 * self->frame.step);

  for (int signal = 0; signal < self->n_signals; signal++)
    grl_sat_clause (self->sat, -*grl_owner_literal (self, signal, node), low, high, bend);
  if (self->scope.placement != NULL)
    return;
  grl_sat_clause (self->sat, -self->fits[too_narrow], -low);
  grl_sat_clause (self->sat, -self->fits[too_narrow], -high);
}

void
grl_encode_metal (GrlCellFormula *self)
{
  if (self->scope.kept != NULL)
    keep_metal (self);
  spread_over_links (self);
  encode_owners (self);
  for (int i = 0; i < self->graph.n_edges; i++)
    if (!grl_cell_edge_is_link (&self->graph.edges[i]))
      encode_edge (self, i);
  for (int i = 0; i < self->graph.n_edges; i++)
    if (grl_cell_edge_is_link (&self->graph.edges[i]))
      join_halves (self, &self->graph.edges[i], self->edges[i]);
  for (int node = 0; node < self->graph.n_nodes; node++)
    if (self->graph.nodes[node].site.layer != GRL_LAYER_DEVICE)
      encode_site (self, node);
  for (int i = 0; i < self->graph.n_edges && self->scope.placement == NULL; i++)
    if (self->graph.edges[i].part.kind == GRL_PART_JOG)
      grl_sat_clause (self->sat, -self->edges[i],
                      -self->fits[(self->graph.edges[i].part.site.col + 3) / 2]);
}
