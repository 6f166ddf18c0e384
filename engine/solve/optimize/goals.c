#include "solve/optimize/goals.h"

#include "solve/route/heap.h"

#define UNREACHED (G_MAXINT / 4)

static int
first_vertex (const GrlTerminal *terminal)
{
  return grl_ints_at (terminal->vertices, 0);
}

/* Fixed metal that its own free wires hold together. That of a design lies off the grid, and has
 * neither wires nor line ends. */
static gboolean
is_stub (const GrlMesh *mesh, const GrlTerminal *terminal)
{
  int first = first_vertex (terminal), n_vertices = grl_ints_len (terminal->vertices);

  return terminal->pin == GRL_NONE && mesh->graph->grid->tech == NULL && mesh->knots[first].in_runs
         && (n_vertices == 1
             || grl_mesh_next (mesh, first, GRL_HIGH) == grl_ints_at (terminal->vertices, 1));
}

static void
join_hub (GrlHubs *self, int member, int vertex)
{
  int first = self->first[member],
      other = self->first[vertex] != GRL_NONE ? self->first[vertex] : vertex;
  int last = other;

  if (other == first)
    return;
  for (int moved = other; moved != GRL_NONE; moved = self->next[moved])
    self->first[last = moved] = first;
  self->next[last] = self->next[first];
  self->next[first] = other;
}

void
grl_hubs_init (GrlHubs *self, const GrlMesh *mesh)
{
  const GrlGraph *graph = mesh->graph;

  self->first = g_new (int, graph->n_vertices);
  self->next = g_new (int, graph->n_vertices);
  for (int vertex = 0; vertex < graph->n_vertices; vertex++)
    self->first[vertex] = self->next[vertex] = GRL_NONE;
  for (int net = 0; net < graph->n_nets; net++)
    for (guint i = 0; i < graph->nets[net].terminals->len; i++)
      {
        const GrlTerminal *terminal = grl_graph_terminal (&graph->nets[net], i);
        int first = first_vertex (terminal);

        if (is_stub (mesh, terminal))
          continue;
        if (self->first[first] == GRL_NONE)
          self->first[first] = first;
        for (int k = 1; k < grl_ints_len (terminal->vertices); k++)
          join_hub (self, first, grl_ints_at (terminal->vertices, k));
      }
}

void
grl_hubs_clear (GrlHubs *self)
{
  g_free (self->first);
  g_free (self->next);
}

static void
reach (GrlHeap *open, int *distances, int vertex, int distance)
{
  if (distances[vertex] != 0 && distance + 1 >= distances[vertex])
    return;
  distances[vertex] = distance + 1;
  grl_heap_push (open, distance, vertex);
}

static void
measure_distances (const GrlMesh *mesh, const GrlHubs *hubs, int net, GrlGoal *goal, int n_measured)
{
  const GrlGraph *graph = mesh->graph;
  int *distances = goal->distances = g_new0 (int, graph->n_vertices);
  GrlHeap open = { 0 };

  if (goal->kind != GRL_GOAL_EXIT)
    reach (&open, distances, goal->vertex, 0);
  for (int vertex = 0; goal->kind == GRL_GOAL_EXIT && vertex < graph->n_vertices; vertex++)
    if (grl_grid_is_exit (graph->grid, grl_graph_site (graph, vertex)))
      reach (&open, distances, vertex, 0);
  for (gint64 left = (gint64) n_measured * (gint64) open.len; open.len > 0 && left > 0; left--)
    {
      int distance = grl_heap_least_cost (&open), vertex = grl_heap_pop (&open);

      if (distance >= distances[vertex]
          || !grl_user_admits (mesh->users[grl_mesh_metal (mesh, vertex)], net))
        continue;
      for (int other = hubs->first[vertex]; other != GRL_NONE; other = hubs->next[other])
        reach (&open, distances, other, distance);
      for (const GrlEdge *edge = grl_mesh_edges (mesh, vertex);
           edge < grl_mesh_edges (mesh, vertex + 1); edge++)
        if (grl_user_admits (mesh->users[edge->part], net))
          reach (&open, distances, edge->to, distance + mesh->costs[edge->part]);
    }
  goal->horizon = open.len > 0 ? grl_heap_least_cost (&open) : UNREACHED;
  g_free (open.keys);
}

static void
add_goal (GArray *goals, GrlGoalKind kind, int vertex)
{
  for (guint i = 0; i < goals->len; i++)
    if (g_array_index (goals, GrlGoal, i).kind == kind
        && g_array_index (goals, GrlGoal, i).vertex == vertex)
      return;
  g_array_append_val (goals, ((GrlGoal){ kind, vertex }));
}

static void
add_terminal (GArray *goals, const GrlMesh *mesh, const GrlHubs *hubs, const GrlTerminal *terminal)
{
  if (is_stub (mesh, terminal))
    {
      add_goal (goals, GRL_GOAL_STUB, first_vertex (terminal));
      return;
    }
  add_goal (goals, GRL_GOAL_HUB, hubs->first[first_vertex (terminal)]);
  for (int i = 0; terminal->pin == GRL_NONE && i < grl_ints_len (terminal->vertices); i++)
    if (mesh->graph->grid->tech == NULL && mesh->knots[grl_ints_at (terminal->vertices, i)].in_runs)
      add_goal (goals, GRL_GOAL_STUB, grl_ints_at (terminal->vertices, i));
}

/* From one goal to the nearest of the first `n_kept`, in columns and rows. */
static int
isolation (const GrlGraph *graph, const GrlGoal *goals, guint n_kept, guint i)
{
  GrlSite site = grl_graph_site (graph, goals[i].vertex);
  int nearest = G_MAXINT;

  for (guint k = 0; k < n_kept; k++)
    {
      GrlSite other = grl_graph_site (graph, goals[k].vertex);

      nearest = MIN (nearest, ABS (site.row - other.row) + ABS (site.col - other.col));
    }
  return nearest;
}

static void
keep_furthest (const GrlGraph *graph, GArray *array, guint most)
{
  GrlGoal *goals = &g_array_index (array, GrlGoal, 0);

  for (guint n_kept = 1; n_kept < most; n_kept++)
    for (guint i = n_kept + 1; i < array->len; i++)
      if (isolation (graph, goals, n_kept, i) > isolation (graph, goals, n_kept, n_kept))
        {
          GrlGoal nearer = goals[n_kept];

          goals[n_kept] = goals[i];
          goals[i] = nearer;
        }
  g_array_set_size (array, most);
}

static void
clear_goal (gpointer data)
{
  g_free (((GrlGoal *) data)->distances);
}

GArray *
grl_goals_new (const GrlMesh *mesh, const GrlHubs *hubs, int net, guint most, int n_measured)
{
  const GrlGraphNet *demands = &mesh->graph->nets[net];
  GArray *goals = g_array_new (FALSE, FALSE, sizeof (GrlGoal));

  g_array_set_clear_func (goals, clear_goal);
  if (demands->must_exit)
    add_goal (goals, GRL_GOAL_EXIT, 0);
  for (guint i = 0; i < demands->terminals->len; i++)
    if (grl_graph_terminal (demands, i)->required)
      add_terminal (goals, mesh, hubs, grl_graph_terminal (demands, i));
  if (goals->len > most)
    keep_furthest (mesh->graph, goals, most);
  /* A lone stub joins nothing, but may have to be extended: it is a tree from itself to itself. */
  if (goals->len == 1)
    {
      GrlGoal lone = g_array_index (goals, GrlGoal, 0);

      if (lone.kind == GRL_GOAL_STUB)
        g_array_append_val (goals, lone);
      else
        g_array_set_size (goals, 0);
    }
  for (guint i = 0; i < goals->len; i++)
    measure_distances (mesh, hubs, net, &g_array_index (goals, GrlGoal, i), n_measured);
  return goals;
}
