/* A flow cannot tell nets apart, so it needs to be told which end of each lies on which side. That
 * is guessed from the failed routing; the flow then finds the narrowest cut of any shape between
 * the two sets of terminals. */
#include "solve/cut.h"

#include "solve/network.h"
#include "solve/route/heap.h"
#include "solve/rule-room.h"

enum
{
  /* Crossing another net counts for more than any detour, so a full wall parts the two sides. */
  CROSSING_COST = 1 << 12,
  MAX_NETS_TRIED = 3
};

typedef enum
{
  UNDECIDED,
  NEAR,
  FAR
} Side;

typedef struct
{
  const GrlGraph *graph;
  const GPtrArray *layout;
  const GrlBudget *budget;
  gint64 work, max_work;
  guint8 *passable; /* by vertex: no obstacle stands on it, and it is usable or a terminal */
  guint8 *sides;    /* by vertex */
  GrlRuleRoom room;
  gboolean is_refuted; /* by a count that needs the rules */
} Finder;

static gboolean
must_stop (const Finder *finder)
{
  return finder->is_refuted || finder->work > finder->max_work
         || grl_budget_is_spent (finder->budget);
}

static int
first_vertex (const GrlTerminal *terminal)
{
  return grl_ints_at (terminal->vertices, 0);
}

static gboolean
is_exit (const GrlGraph *graph, int vertex)
{
  return grl_grid_is_exit (graph->grid, grl_graph_site (graph, vertex));
}

static void
find_passable (Finder *finder)
{
  const GrlGraph *graph = finder->graph;

  for (int vertex = 0; vertex < graph->n_vertices; vertex++)
    finder->passable[vertex] = grl_grid_is_usable (graph->grid, grl_graph_site (graph, vertex));
  for (int net = 0; net < graph->n_nets; net++)
    for (guint i = 0; i < graph->nets[net].terminals->len; i++)
      {
        const GArray *vertices = grl_graph_terminal (&graph->nets[net], i)->vertices;

        for (int k = 0; k < grl_ints_len (vertices); k++)
          finder->passable[grl_ints_at (vertices, k)] = TRUE;
      }
  for (guint i = 0; i < graph->bans->len; i++)
    if (grl_cut_is_wall (graph, &g_array_index (graph->bans, GrlBan, i)))
      finder->passable[grl_graph_part_vertex (graph, g_array_index (graph->bans, GrlBan, i).part)] =
          FALSE;
}

static void
seed_side (GrlHeap *heap, const GrlTerminal *terminal, Side side)
{
  for (int i = 0; i < grl_ints_len (terminal->vertices); i++)
    grl_heap_push (heap, 0, 2 * grl_ints_at (terminal->vertices, i) + (side == FAR));
}

/* Gives each vertex to the end of `net` that it is nearer to. `far` is NULL for the exits. */
static void
part_between (Finder *finder, int net, const GrlTerminal *near, const GrlTerminal *far)
{
  const GrlGraph *graph = finder->graph;
  g_autofree guint8 *taken = g_new0 (guint8, graph->n_vertices);
  GrlHeap heap = { 0 };

  for (int other = 0; other < graph->n_nets; other++)
    for (int i = 0; other != net && finder->layout->pdata[other] != NULL
                    && i < grl_ints_len (finder->layout->pdata[other]);
         i++)
      taken[grl_graph_part_vertex (graph, grl_ints_at (finder->layout->pdata[other], i))] = TRUE;
  memset (finder->sides, UNDECIDED, graph->n_vertices);
  seed_side (&heap, near, NEAR);
  if (far != NULL)
    seed_side (&heap, far, FAR);
  for (int vertex = 0; far == NULL && vertex < graph->n_vertices; vertex++)
    if (finder->passable[vertex] && is_exit (graph, vertex))
      grl_heap_push (&heap, 0, 2 * vertex + 1);
  while (heap.len > 0 && (++finder->work % CROSSING_COST != 0 || !must_stop (finder)))
    {
      int cost = grl_heap_least_cost (&heap), state = grl_heap_pop (&heap), n_edges;
      GrlEdge edges[GRL_MAX_EDGES];

      if (finder->sides[state / 2] != UNDECIDED)
        continue;
      finder->sides[state / 2] = state % 2 ? FAR : NEAR;
      n_edges = grl_graph_edges_at (graph, state / 2, edges);
      for (int i = 0; i < n_edges; i++)
        if (finder->passable[edges[i].to] && finder->sides[edges[i].to] == UNDECIDED)
          grl_heap_push (&heap, MIN (cost + (taken[edges[i].to] ? CROSSING_COST : 1), G_MAXINT / 2),
                         2 * edges[i].to + state % 2);
    }
  g_free (heap.keys);
}

static void
part_in_two (Finder *finder, GrlBox near)
{
  for (int vertex = 0; vertex < finder->graph->n_vertices; vertex++)
    finder->sides[vertex] = grl_graph_is_in (finder->graph, near, vertex) ? NEAR : FAR;
}

static const GrlTerminal *
terminal_on (const Finder *finder, const GrlGraphNet *net, Side side)
{
  for (guint i = 0; i < net->terminals->len; i++)
    {
      const GrlTerminal *terminal = grl_graph_terminal (net, i);

      if (terminal->required && (finder->sides[first_vertex (terminal)] == NEAR) == (side == NEAR))
        return terminal;
    }
  return NULL;
}

/* Each vertex is a pair of nodes, with room for one net between them. Three more nodes follow. */
#define WAY_IN(vertex) (2 * (vertex))
#define WAY_OUT(vertex) (2 * (vertex) + 1)
#define SOURCE(graph) (2 * (graph)->n_vertices)
#define SINK(graph) (SOURCE (graph) + 1)
#define OUTSIDE(graph) (SOURCE (graph) + 2)

/* Where the rules count, so is each group of vias, after those. */
#define GROUP_IN(graph, group) (OUTSIDE (graph) + 1 + 2 * (group))
#define GROUP_OUT(graph, group) (GROUP_IN (graph, group) + 1)

/* A pin conducts, and can be no part of a cut. */
static void
add_pins (const GrlGraph *graph, GrlNetwork *network, const GrlGraphNet *net)
{
  for (guint i = 0; i < net->terminals->len; i++)
    {
      const GrlTerminal *pin = grl_graph_terminal (net, i);

      for (int k = 0; grl_cut_conducts (graph, pin) && k < grl_ints_len (pin->vertices); k++)
        {
          int vertex = grl_ints_at (pin->vertices, k);

          grl_network_add_arc (network, WAY_IN (vertex), WAY_OUT (first_vertex (pin)),
                               GRL_UNBOUNDED);
          if (k > 0)
            grl_network_add_arc (network, WAY_OUT (first_vertex (pin)), WAY_OUT (vertex),
                                 GRL_UNBOUNDED);
        }
    }
}

/* Returns the number of nets that cross. */
static int
add_nets (const Finder *finder, GrlNetwork *network)
{
  const GrlGraph *graph = finder->graph;
  int n_nets = 0, n_leaving = 0;

  for (int i = 0; i < graph->n_nets; i++)
    {
      const GrlTerminal *near = terminal_on (finder, &graph->nets[i], NEAR);
      const GrlTerminal *far = terminal_on (finder, &graph->nets[i], FAR);

      if (near == NULL || (far == NULL && !graph->nets[i].must_exit))
        continue;
      n_nets++;
      add_pins (graph, network, &graph->nets[i]);
      grl_network_add_arc (network, SOURCE (graph), WAY_IN (first_vertex (near)), 1);
      if (far != NULL)
        grl_network_add_arc (network, WAY_OUT (first_vertex (far)), SINK (graph), 1);
      n_leaving += far == NULL;
    }
  grl_network_add_arc (network, OUTSIDE (graph), SINK (graph), n_leaving);
  return n_nets;
}

static void
add_vertex (const Finder *finder, GrlNetwork *network, int vertex)
{
  const GrlGraph *graph = finder->graph;
  GrlEdge edges[GRL_MAX_EDGES];
  int n_edges = grl_graph_edges_at (graph, vertex, edges);

  if (grl_grid_is_usable (graph->grid, grl_graph_site (graph, vertex)))
    grl_network_add_arc (network, WAY_IN (vertex), WAY_OUT (vertex), 1);
  if (is_exit (graph, vertex))
    grl_network_add_arc (network, WAY_OUT (vertex), OUTSIDE (graph), GRL_UNBOUNDED);
  for (int i = 0; i < n_edges; i++)
    if (finder->passable[edges[i].to])
      grl_network_add_arc (network, WAY_OUT (vertex), WAY_IN (edges[i].to), GRL_UNBOUNDED);
}

static void
add_vertex_under_rules (const Finder *finder, GrlNetwork *network, int vertex)
{
  const GrlGraph *graph = finder->graph;
  GrlEdge edges[GRL_MAX_EDGES];

  if (grl_grid_is_usable (graph->grid, grl_graph_site (graph, vertex)))
    grl_network_add_arc (network, WAY_IN (vertex), WAY_OUT (vertex), 1);
  if (is_exit (graph, vertex))
    grl_network_add_arc (network, WAY_OUT (vertex), OUTSIDE (graph), GRL_UNBOUNDED);
  for (int i = grl_graph_edges_at (graph, vertex, edges); i-- > 0;)
    {
      int group = finder->room.groups[MIN (vertex, edges[i].to)];

      if (grl_graph_part_kind (graph, edges[i].part) != GRL_PART_VIA)
        grl_network_add_arc (network, WAY_OUT (vertex), WAY_IN (edges[i].to), GRL_UNBOUNDED);
      else if (group != GRL_NONE)
        {
          grl_network_add_arc (network, WAY_OUT (vertex), GROUP_IN (graph, group), GRL_UNBOUNDED);
          grl_network_add_arc (network, GROUP_OUT (graph, group), WAY_IN (vertex), GRL_UNBOUNDED);
        }
    }
}

/* A terminal conducts whatever the rules are, for it may be a via that is there already. One
 * that stands on a pin is reached through that pin, and so at the way out of its foot. */
static void
add_terminals (const GrlGraph *graph, GrlNetwork *network)
{
  for (int net = 0; net < graph->n_nets; net++)
    for (guint i = 0; i < graph->nets[net].terminals->len; i++)
      {
        const GArray *vertices = grl_graph_terminal (&graph->nets[net], i)->vertices;

        for (int k = 0; k < grl_ints_len (vertices); k++)
          {
            int first = grl_ints_at (vertices, 0), vertex = grl_ints_at (vertices, k);

            grl_network_add_arc (network, WAY_IN (vertex), WAY_OUT (first), GRL_UNBOUNDED);
            grl_network_add_arc (network, WAY_OUT (first), WAY_OUT (vertex), GRL_UNBOUNDED);
            if (k > 0)
              grl_network_add_arc (network, WAY_OUT (vertex), WAY_OUT (first), GRL_UNBOUNDED);
          }
      }
}

/* Take any routing. Each net that has to cross has a path from its near terminal to its far one or
 * to an exit. The paths share no site, use no dead site and no banned via, and no two of them have
 * a via in one group. A path that has two there is cut short through the group's node. So they are
 * a flow of one unit for each net, and if the network has no such flow there is no routing. */
static gboolean
is_short_under_rules (Finder *finder)
{
  const GrlGraph *graph = finder->graph;
  g_autoptr (GrlNetwork) network = grl_network_new (GROUP_IN (graph, finder->room.n_groups));
  int n_left = add_nets (finder, network);

  add_terminals (graph, network);
  for (int group = 0; group < finder->room.n_groups; group++)
    grl_network_add_arc (network, GROUP_IN (graph, group), GROUP_OUT (graph, group), 1);
  for (int vertex = 0; vertex < graph->n_vertices; vertex++)
    if (finder->passable[vertex] && !finder->room.is_dead[vertex])
      add_vertex_under_rules (finder, network, vertex);
  finder->work += 4 * (gint64) graph->n_vertices;
  while (n_left > 0 && grl_network_augment (network, SOURCE (graph), SINK (graph), &finder->work))
    n_left--;
  return n_left > 0;
}

static GrlConflict *
cut_of_sites (Finder *finder)
{
  const GrlGraph *graph = finder->graph;
  g_autoptr (GrlNetwork) network = grl_network_new (OUTSIDE (graph) + 1);
  g_autoptr (GArray) cut = grl_ints_new ();
  int n_left = add_nets (finder, network);

  for (int vertex = 0; vertex < graph->n_vertices && n_left > 0; vertex++)
    {
      if (vertex % CROSSING_COST == 0 && must_stop (finder))
        return NULL;
      if (finder->passable[vertex])
        add_vertex (finder, network, vertex);
    }
  finder->work += 4 * (gint64) graph->n_vertices;
  for (; n_left > 0 && grl_network_augment (network, SOURCE (graph), SINK (graph), &finder->work);
       n_left--)
    if (must_stop (finder))
      return NULL;
  if (n_left == 0)
    return NULL;
  for (int vertex = 0; vertex < graph->n_vertices; vertex++)
    if (finder->passable[vertex] && grl_grid_is_usable (graph->grid, grl_graph_site (graph, vertex))
        && grl_network_was_reached (network, WAY_IN (vertex))
        && !grl_network_was_reached (network, WAY_OUT (vertex)))
      grl_ints_add (cut, vertex);
  return grl_cut_prove (graph, cut);
}

/* The rules only take room away, so where all fits under them there is no cut of sites either. */
static GrlConflict *
cut_between_sides (Finder *finder)
{
  GrlConflict *conflict;

  if (finder->room.groups == NULL)
    return cut_of_sites (finder);
  if (finder->is_refuted || !is_short_under_rules (finder))
    return NULL;
  conflict = cut_of_sites (finder);
  finder->is_refuted = conflict == NULL;
  return conflict;
}

static GrlConflict *
cut_across_net (Finder *finder, int index)
{
  const GrlGraphNet *net = &finder->graph->nets[index];
  const GrlTerminal *first = NULL;
  GrlConflict *conflict = NULL;

  for (guint i = 0;
       i < net->terminals->len + net->must_exit && conflict == NULL && !must_stop (finder); i++)
    {
      const GrlTerminal *terminal = i < net->terminals->len ? grl_graph_terminal (net, i) : NULL;

      if (terminal != NULL && !terminal->required)
        continue;
      if (first == NULL)
        first = terminal;
      else
        {
          part_between (finder, index, first, terminal);
          conflict = cut_between_sides (finder);
        }
    }
  return conflict;
}

static GrlConflict *
cut_through_site (Finder *finder, GrlSite site)
{
  GrlBox left = grl_graph_extent (finder->graph), below = left;
  GrlConflict *conflict;

  left.x1 = site.col;
  below.y1 = site.row;
  part_in_two (finder, left);
  conflict = cut_between_sides (finder);
  if (conflict != NULL)
    return conflict;
  part_in_two (finder, below);
  return cut_between_sides (finder);
}

GrlConflict *
grl_cut_find (const GrlGraph *graph, const GPtrArray *layout, const GArray *troubles,
              gint64 max_work, gboolean *is_refuted, const GrlBudget *budget)
{
  g_autofree guint8 *passable = g_new (guint8, graph->n_vertices);
  g_autofree guint8 *sides = g_new (guint8, graph->n_vertices);
  g_autoptr (GArray) tried = grl_ints_new ();
  Finder finder = { graph, layout, budget, 0, max_work, passable, sides };
  GrlConflict *conflict = NULL;

  /* Where there is too little room, nets lie on top of each other. */
  for (guint i = 0; i < troubles->len && conflict == NULL && tried->len < MAX_NETS_TRIED; i++)
    {
      GrlTrouble trouble = g_array_index (troubles, GrlTrouble, i);

      if (finder.is_refuted || grl_ints_contain (tried, trouble.net)
          || (trouble.part.kind != GRL_PART_METAL && !grl_rule_room_is_for (graph)))
        continue;
      if (tried->len == 0)
        {
          find_passable (&finder);
          finder.room = grl_rule_room_of (graph, passable);
        }
      conflict = cut_across_net (&finder, trouble.net);
      if (conflict == NULL && tried->len == 0)
        conflict = cut_through_site (&finder, trouble.part.site);
      grl_ints_add (tried, trouble.net);
    }
  grl_rule_room_clear (&finder.room);
  *is_refuted = finder.is_refuted;
  return conflict;
}
