/* A net that the bans alone shut in. Its flow has no solution, but only by parity, which takes a
 * SAT solver exponential time to see. So the formula is told that some edge must leave the room.
 *
 * That follows from the flows for any set of vertices that holds each of the net's groups wholly or
 * not at all, and holds one end of a connection but not the other. The bans only choose the set. */
#include "solve/sat/formula-private.h"

#include "base/sets.h"

enum
{
  HAS_EXIT = 1,
  IS_OPEN = 2 /* a way leads out of the window */
};

typedef struct
{
  GrlFormula *formula;
  int *parents;   /* by vertex: a forest of rooms */
  guint8 *traits; /* by root */
  int *marks;     /* by root: `mark` if the room is taken in */
  int mark;
} Rooms;

static void
find_rooms (Rooms *self)
{
  const GrlFormula *formula = self->formula;
  const GrlGraph *graph = formula->graph;
  g_autofree guint8 *banned = g_new0 (guint8, (gsize) graph->n_vertices * graph->n_kinds);

  for (guint i = 0; i < graph->bans->len; i++)
    if (g_array_index (graph->bans, GrlBan, i).except_net == GRL_NONE)
      banned[g_array_index (graph->bans, GrlBan, i).part] = TRUE;
  for (int i = 0; i < grl_ints_len (formula->vertices); i++)
    {
      int vertex = grl_ints_at (formula->vertices, i);
      GrlEdge edges[GRL_MAX_EDGES];
      int n_edges = grl_graph_edges_at (graph, vertex, edges);

      if (grl_grid_is_exit (graph->grid, grl_graph_site (graph, vertex)))
        self->traits[vertex] |= HAS_EXIT;
      for (int k = 0; k < n_edges; k++)
        if (banned[edges[k].part] || grl_formula_get_literal (formula, edges[k].part) == GRL_FALSE
            || banned[grl_graph_part (graph, vertex, GRL_PART_METAL)]
            || banned[grl_graph_part (graph, edges[k].to, GRL_PART_METAL)])
          continue;
        else if (grl_formula_holds (formula, edges[k].to))
          grl_sets_join (self->parents, vertex, edges[k].to);
        else
          self->traits[vertex] |= IS_OPEN;
    }
  for (int i = 0; i < grl_ints_len (formula->vertices); i++)
    self->traits[grl_sets_find (self->parents, grl_ints_at (formula->vertices, i))] |=
        self->traits[grl_ints_at (formula->vertices, i)];
}

static gboolean
is_taken (Rooms *self, int vertex)
{
  return self->marks[grl_sets_find (self->parents, vertex)] == self->mark;
}

static gboolean
touches_taken (Rooms *self, const GArray *vertices)
{
  for (int i = 0; i < grl_ints_len (vertices); i++)
    if (is_taken (self, grl_ints_at (vertices, i)))
      return TRUE;
  return FALSE;
}

/* Takes in the rooms that one group opens into, and so on through the net's other groups. Returns
 * whether the net has to go further than that, and cannot. */
static gboolean
is_shut_in (Rooms *self, const GrlDemand *demand, guint start, guint8 *reached)
{
  gboolean lacks_group = FALSE;
  int traits = 0;

  self->mark++;
  for (gboolean grew = TRUE; grew;)
    {
      grew = lacks_group = FALSE;
      for (guint i = 0; i < demand->groups->len; i++)
        {
          const GrlTerminal *group = &g_array_index (demand->groups, GrlTerminal, i);

          if (i != start && !touches_taken (self, group->vertices))
            {
              lacks_group |= group->required;
              continue;
            }
          reached[i] = TRUE;
          for (int k = 0; k < grl_ints_len (group->vertices); k++)
            {
              int root = grl_sets_find (self->parents, grl_ints_at (group->vertices, k));

              grew |= self->marks[root] != self->mark;
              self->marks[root] = self->mark;
              traits |= self->traits[root];
            }
        }
    }
  return !(traits & IS_OPEN) && !touches_taken (self, demand->leaks)
         && !(demand->must_exit && traits & HAS_EXIT)
         && (lacks_group || demand->must_exit || demand->escapes);
}

static void
demand_a_way_out (Rooms *self, int net)
{
  GrlFormula *formula = self->formula;
  g_autoptr (GArray) clause = grl_ints_new ();

  grl_ints_add (clause, -grl_formula_selector (formula, GRL_CAUSE_NET, net));
  for (int i = 0; i < grl_ints_len (formula->vertices); i++)
    {
      int vertex = grl_ints_at (formula->vertices, i);
      GrlEdge edges[GRL_MAX_EDGES];
      int n_edges =
          is_taken (self, vertex) ? grl_graph_edges_at (formula->graph, vertex, edges) : 0;

      for (int k = 0; k < n_edges; k++)
        if (!is_taken (self, edges[k].to))
          grl_ints_add (clause, grl_formula_get_literal (formula, edges[k].part));
    }
  grl_sat_add (formula->sat, grl_ints_data (clause), grl_ints_len (clause));
}

void
grl_formula_add_dead_ends (GrlFormula *self)
{
  int n_vertices = self->graph->n_vertices;
  g_autofree int *parents = grl_sets_new (n_vertices);
  g_autofree guint8 *traits = g_new0 (guint8, n_vertices);
  g_autofree int *marks = g_new0 (int, n_vertices);
  Rooms rooms = { self, parents, traits, marks };

  find_rooms (&rooms);
  for (guint i = 0; i < self->demands->len; i++)
    {
      const GrlDemand *demand = &g_array_index (self->demands, GrlDemand, i);
      g_autofree guint8 *reached = g_new0 (guint8, demand->groups->len);

      for (guint k = 0; k < demand->groups->len; k++)
        if (!reached[k] && g_array_index (demand->groups, GrlTerminal, k).required
            && is_shut_in (&rooms, demand, k, reached))
          demand_a_way_out (&rooms, demand->net);
    }
}
