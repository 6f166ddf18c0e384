/* Which nets can still connect when some vertices are closed. Opening a vertex merges regions, and
 * can be taken back, so trying every vertex and obstacle in turn costs little. */
#include "solve/cut.h"

typedef struct
{
  int parent;
  int size;
  int n_exits;
} Region;

typedef struct
{
  const GrlGraph *graph;
  int *locks;      /* by vertex: the obstacles on it, and 1 if it is in the cut or not usable */
  Region *regions; /* by vertex: a forest that is never compressed */
  GArray *merged;  /* the roots that were hung under others, in order */
} Walls;

static int
root_of (const Walls *walls, int vertex)
{
  while (walls->regions[vertex].parent != vertex)
    vertex = walls->regions[vertex].parent;
  return vertex;
}

static void
merge (Walls *walls, int a, int b)
{
  int large = root_of (walls, a), small = root_of (walls, b);

  if (large == small)
    return;
  if (walls->regions[large].size < walls->regions[small].size)
    {
      large = small;
      small = root_of (walls, a);
    }
  walls->regions[small].parent = large;
  walls->regions[large].size += walls->regions[small].size;
  walls->regions[large].n_exits += walls->regions[small].n_exits;
  grl_ints_add (walls->merged, small);
}

static void
unmerge_to (Walls *walls, guint n_merged)
{
  for (int i = grl_ints_len (walls->merged) - 1; i >= (int) n_merged; i--)
    {
      Region *small = &walls->regions[grl_ints_at (walls->merged, i)];

      walls->regions[small->parent].size -= small->size;
      walls->regions[small->parent].n_exits -= small->n_exits;
      small->parent = grl_ints_at (walls->merged, i);
    }
  g_array_set_size (walls->merged, n_merged);
}

static void
merge_around (Walls *walls, int vertex)
{
  GrlEdge edges[GRL_MAX_EDGES];
  int n_edges = grl_graph_edges_at (walls->graph, vertex, edges);

  for (int i = 0; i < n_edges; i++)
    if (walls->locks[edges[i].to] == 0)
      merge (walls, vertex, edges[i].to);
}

static gboolean
is_shut_in (Walls *walls, int index)
{
  const GrlGraphNet *net = &walls->graph->nets[index];
  guint before = walls->merged->len;
  gboolean shut_in = FALSE;
  int root = GRL_NONE;

  for (guint i = 0; i < net->terminals->len; i++)
    {
      const GrlTerminal *pin = grl_graph_terminal (net, i);

      for (int k = 0; grl_cut_conducts (walls->graph, pin) && k < grl_ints_len (pin->vertices); k++)
        {
          merge (walls, grl_ints_at (pin->vertices, 0), grl_ints_at (pin->vertices, k));
          merge_around (walls, grl_ints_at (pin->vertices, k));
        }
    }
  for (guint i = 0; i < net->terminals->len; i++)
    if (grl_graph_terminal (net, i)->required)
      {
        int own = root_of (walls, grl_ints_at (grl_graph_terminal (net, i)->vertices, 0));

        shut_in |= (root != GRL_NONE && own != root)
                   || (net->must_exit && walls->regions[own].n_exits == 0);
        root = own;
      }
  unmerge_to (walls, before);
  return shut_in;
}

static GArray *
list_shut_in (Walls *walls, const GArray *nets)
{
  GArray *shut_in = grl_ints_new ();

  for (int i = 0; i < grl_ints_len (nets); i++)
    if (is_shut_in (walls, grl_ints_at (nets, i)))
      grl_ints_add (shut_in, grl_ints_at (nets, i));
  return shut_in;
}

/* Unlocks the vertices for good if at least `n_needed` of the nets stay shut in, and keeps those.
 */
static gboolean
try_opening (Walls *walls, const int *vertices, int n_vertices, GArray **nets, guint n_needed)
{
  guint before = walls->merged->len;
  g_autoptr (GArray) shut_in = NULL;

  for (int i = 0; i < n_vertices; i++)
    if (--walls->locks[vertices[i]] == 0)
      merge_around (walls, vertices[i]);
  shut_in = list_shut_in (walls, *nets);
  if (shut_in->len >= n_needed)
    {
      g_array_unref (*nets);
      *nets = g_steal_pointer (&shut_in);
      return TRUE;
    }
  unmerge_to (walls, before);
  for (int i = 0; i < n_vertices; i++)
    walls->locks[vertices[i]]++;
  return FALSE;
}

static void
raise_walls (Walls *walls, const GArray *cut)
{
  const GrlGraph *graph = walls->graph;

  for (int vertex = 0; vertex < graph->n_vertices; vertex++)
    {
      GrlSite site = grl_graph_site (graph, vertex);

      walls->locks[vertex] = !grl_grid_is_usable (graph->grid, site);
      walls->regions[vertex] = (Region){ vertex, 1, grl_grid_is_exit (graph->grid, site) };
    }
  for (int i = 0; i < grl_ints_len (cut); i++)
    walls->locks[grl_ints_at (cut, i)]++;
  for (guint i = 0; i < graph->bans->len; i++)
    if (grl_cut_is_wall (graph, &g_array_index (graph->bans, GrlBan, i)))
      walls->locks[grl_graph_part_vertex (graph, g_array_index (graph->bans, GrlBan, i).part)]++;
  for (int vertex = 0; vertex < graph->n_vertices; vertex++)
    if (walls->locks[vertex] == 0)
      merge_around (walls, vertex);
}

/* The bans of one obstacle stand together. */
static void
keep_needed_obstacles (Walls *walls, GrlConflict *conflict)
{
  const GrlGraph *graph = walls->graph;
  const GrlBan *bans = (const GrlBan *) (gpointer) graph->bans->data;
  g_autoptr (GArray) vertices = grl_ints_new ();

  for (guint i = 0; i < graph->bans->len; i++)
    {
      if (grl_cut_is_wall (graph, &bans[i]) && bans[i].cause.kind == GRL_CAUSE_OBSTACLE)
        grl_ints_add (vertices, grl_graph_part_vertex (graph, bans[i].part));
      if (vertices->len == 0
          || (i + 1 < graph->bans->len && bans[i + 1].cause.kind == GRL_CAUSE_OBSTACLE
              && bans[i + 1].cause.index == bans[i].cause.index))
        continue;
      if (!try_opening (walls, grl_ints_data (vertices), grl_ints_len (vertices), &conflict->nets,
                        conflict->nets->len))
        grl_ints_add (conflict->obstacles, bans[i].cause.index);
      g_array_set_size (vertices, 0);
    }
}

/* A net is shut in if, with the cut's vertices and the obstacles' closed, its terminals lie in
 * different regions, or it has to leave and reaches no exit. Regions take no notice of other nets
 * or of any rule, so they are larger than what a routing can use: each such net must take a vertex
 * of the cut. No vertex serves two nets, so with more such nets than vertices there is no routing.
 * This trusts nothing of the flow that proposed the cut.
 *
 * The conflict is minimal as a count: without any one net or obstacle, these vertices are enough.
 * Whether the rest can then be routed is not asked. */
GrlConflict *
grl_cut_prove (const GrlGraph *graph, const GArray *vertices)
{
  g_autofree int *locks = g_new (int, graph->n_vertices);
  g_autofree Region *regions = g_new (Region, graph->n_vertices);
  g_autoptr (GArray) merged = grl_ints_new ();
  g_autoptr (GArray) cut = g_array_copy ((GArray *) vertices);
  g_autoptr (GrlConflict) conflict = grl_conflict_new (GRL_CONFLICT_CONGESTION);
  Walls walls = { graph, locks, regions, merged };

  raise_walls (&walls, cut);
  for (int net = 0; net < graph->n_nets; net++)
    if (is_shut_in (&walls, net))
      grl_ints_add (conflict->nets, net);
  if (conflict->nets->len <= cut->len)
    return NULL;
  /* Opening one vertex can make another spare, so each success starts the round again. */
  for (guint i = 0; i < cut->len;)
    if (try_opening (&walls, &grl_ints_data (cut)[i], 1, &conflict->nets, cut->len))
      {
        g_array_remove_index (cut, i);
        i = 0;
      }
    else
      i++;
  g_assert (conflict->nets->len > cut->len);
  g_array_set_size (conflict->nets, cut->len + 1);
  keep_needed_obstacles (&walls, conflict);
  for (int i = 0; i < grl_ints_len (conflict->nets); i++)
    g_assert (is_shut_in (&walls, grl_ints_at (conflict->nets, i)));
  for (int i = 0; i < grl_ints_len (cut); i++)
    {
      GrlSite site = grl_graph_site (graph, grl_ints_at (cut, i));

      g_array_append_val (conflict->cut, site);
    }
  conflict->by_cut = conflict->minimal = TRUE;
  return g_steal_pointer (&conflict);
}
