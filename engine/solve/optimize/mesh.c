#include "solve/optimize/mesh.h"

/* A vertex that no wire may touch is there only for the net that has a terminal on it. */
static void
admit_users (GrlMesh *self)
{
  const GrlGraph *graph = self->graph;

  for (int part = 0; part < self->n_parts; part++)
    {
      GrlPart place = grl_graph_unpack (graph, part);
      gboolean exists = grl_part_is_via (place) ? grl_graph_has_site (graph, place.site)
                                                : grl_grid_is_usable (graph->grid, place.site);

      self->users[part] = exists ? GRL_ANYONE : GRL_NOBODY;
    }
  for (int net = 0; net < graph->n_nets; net++)
    for (guint i = 0; i < graph->nets[net].terminals->len; i++)
      {
        const GArray *vertices = grl_graph_terminal (&graph->nets[net], i)->vertices;

        for (int k = 0; k < grl_ints_len (vertices); k++)
          self->users[grl_mesh_metal (self, grl_ints_at (vertices, k))] = net;
      }
  for (guint i = 0; i < graph->bans->len; i++)
    {
      const GrlBan *ban = &g_array_index (graph->bans, GrlBan, i);

      grl_user_narrow (&self->users[ban->part],
                       ban->except_net != GRL_NONE ? ban->except_net : GRL_NOBODY);
    }
}

static int
common_divisor (int a, int b)
{
  return b == 0 ? a : common_divisor (b, a % b);
}

static void
add_edges_at (GrlMesh *self, int vertex, gboolean *has_jogs)
{
  const GrlGraph *graph = self->graph;
  GrlEdge edges[GRL_MAX_EDGES];
  int n_edges = grl_graph_edges_at (graph, vertex, edges);

  for (int i = 0; i < n_edges; i++)
    if (self->users[edges[i].part] != GRL_NOBODY
        && self->users[grl_mesh_metal (self, edges[i].to)] != GRL_NOBODY)
      {
        GrlPart edge = grl_graph_unpack (graph, edges[i].part);
        int cost = grl_part_cost (&graph->problem->costs, graph->grid, edge);

        g_array_append_val (self->edges, edges[i]);
        self->costs[edges[i].part] = cost;
        self->granule = common_divisor (cost, self->granule);
        has_jogs[edge.site.layer] |= edge.kind == GRL_PART_JOG;
      }
}

static void
tie_knot (GrlMesh *self, int vertex, const gboolean *has_jogs)
{
  const GrlGraph *graph = self->graph;
  GrlSite site = grl_graph_site (graph, vertex);
  GrlKnot *knot = &self->knots[vertex];

  knot->layer = site.layer;
  knot->row = site.row;
  knot->col = site.col;
  knot->in_runs = grl_grid_is_usable (graph->grid, site) && !has_jogs[site.layer];
  for (GrlSide side = GRL_LOW; side <= GRL_HIGH; side += 2)
    {
      GrlSite next = site;
      gboolean goes_on = knot->in_runs && grl_graph_step (graph, &next, FALSE, side);

      knot->next[grl_side_index (side)] = goes_on ? grl_graph_vertex (graph, next) : GRL_NONE;
      knot->open[grl_side_index (side)] =
          knot->in_runs && grl_grid_is_open_end (graph->grid, site, side);
    }
}

/* No run can stop inside fixed metal, so one that touches it takes in all of it. */
static void
lay_fixed (GrlMesh *self, const GrlGraphNet *net)
{
  const GrlGraph *graph = self->graph;

  for (int i = 0; i < grl_ints_len (net->given); i++)
    {
      int part = grl_ints_at (net->given, i);

      self->costs[part] = 0;
      if (grl_graph_part_kind (graph, part) != GRL_PART_WIRE)
        continue;
      self->users[grl_graph_line_end (graph, grl_graph_part_vertex (graph, part), GRL_HIGH)] =
          GRL_NOBODY;
      self->users[grl_graph_line_end (graph, grl_graph_far_end (graph, part), GRL_LOW)] =
          GRL_NOBODY;
    }
  for (int i = 0; i < grl_ints_len (net->tails); i++)
    {
      int line_end = grl_ints_at (net->tails, i);

      self->knots[grl_graph_part_vertex (graph, line_end)]
          .open[grl_side_index (grl_part_side (grl_graph_unpack (graph, line_end)))] = TRUE;
    }
}

GrlMesh *
grl_mesh_new (const GrlGraph *graph)
{
  GrlMesh *self = g_new0 (GrlMesh, 1);
  gboolean has_jogs[GRL_MAX_LAYERS + 1] = { FALSE };

  self->graph = grl_graph_ref (graph);
  self->n_parts = graph->n_vertices * graph->n_kinds;
  self->knots = g_new0 (GrlKnot, graph->n_vertices + 1);
  self->edges = g_array_sized_new (FALSE, FALSE, sizeof (GrlEdge), 1);
  self->costs = g_new0 (int, self->n_parts);
  self->users = g_new (int, self->n_parts);
  self->rivals = g_new0 (GArray *, self->n_parts);
  admit_users (self);
  for (int vertex = 0; vertex < graph->n_vertices; vertex++)
    {
      if (self->users[grl_mesh_metal (self, vertex)] != GRL_NOBODY)
        add_edges_at (self, vertex, has_jogs);
      self->knots[vertex + 1].first_edge = (int) self->edges->len;
    }
  for (int vertex = 0; vertex < graph->n_vertices; vertex++)
    tie_knot (self, vertex, has_jogs);
  for (int net = 0; net < graph->n_nets; net++)
    lay_fixed (self, &graph->nets[net]);
  for (int net = 0; net < graph->n_nets; net++)
    for (int i = 0; i < grl_ints_len (graph->nets[net].given); i++)
      grl_mesh_claim (self, self->users, net, grl_ints_at (graph->nets[net].given, i));
  self->granule = MAX (self->granule, 1);
  return self;
}

void
grl_mesh_free (GrlMesh *self)
{
  for (int part = 0; part < self->n_parts; part++)
    g_clear_pointer (&self->rivals[part], g_array_unref);
  g_free (self->rivals);
  g_free (self->users);
  g_free (self->costs);
  g_array_unref (self->edges);
  g_free (self->knots);
  grl_graph_unref (self->graph);
  g_free (self);
}

static void
add_line_ends (const GrlMesh *mesh, GArray *line_ends, const GArray *parts, int vertex)
{
  for (GrlSide side = GRL_LOW; side <= GRL_HIGH; side += 2)
    {
      int next = grl_mesh_next (mesh, vertex, side);

      if (!grl_mesh_is_open (mesh, vertex, side)
          && (next == GRL_NONE || grl_ints_search (parts, grl_mesh_wire (mesh, vertex, next)) < 0))
        grl_ints_add (line_ends, grl_graph_line_end (mesh->graph, vertex, side));
    }
}

void
grl_mesh_complete (const GrlMesh *self, GArray *parts)
{
  const GrlGraph *graph = self->graph;
  g_autoptr (GArray) line_ends = grl_ints_new ();

  for (int i = grl_ints_len (parts) - 1; i >= 0; i--)
    if (grl_graph_part_kind (graph, grl_ints_at (parts, i)) >= GRL_PART_WIRE)
      {
        grl_ints_add (parts,
                      grl_mesh_metal (self, grl_graph_part_vertex (graph, grl_ints_at (parts, i))));
        grl_ints_add (parts,
                      grl_mesh_metal (self, grl_graph_far_end (graph, grl_ints_at (parts, i))));
      }
  grl_ints_make_set (parts);
  for (int i = 0; i < grl_ints_len (parts); i++)
    {
      int vertex = grl_graph_part_vertex (graph, grl_ints_at (parts, i));

      if (grl_ints_at (parts, i) == grl_mesh_metal (self, vertex) && self->knots[vertex].in_runs)
        add_line_ends (self, line_ends, parts, vertex);
    }
  g_array_append_vals (parts, line_ends->data, line_ends->len);
  grl_ints_make_set (parts);
}

int
grl_mesh_sum_costs (const GrlMesh *self, const GArray *parts)
{
  int cost = 0;

  for (int i = 0; i < grl_ints_len (parts); i++)
    cost += self->costs[grl_ints_at (parts, i)];
  return cost;
}
