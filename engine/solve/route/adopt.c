/* Takes over metal from elsewhere: the last answer, a SAT model, or the net's own earlier route. */
#include "solve/route/tree.h"

/* A vertex that the metal leads to, and how. */
typedef struct
{
  int vertex;
  int from;        /* an earlier visit, or GRL_NONE */
  int part;        /* the edge from there; GRL_NONE inside a terminal */
  gboolean needed; /* a terminal or the exit lies beyond */
} Visit;

static Visit *
visit_at (GArray *visits, int i)
{
  return &g_array_index (visits, Visit, i);
}

/* Visits the vertex, and all else that conducts to it without an edge. */
static void
visit (GrlTree *self, GArray *visits, Visit first)
{
  guint terminal = self->marks[first.vertex].terminal;
  int from = (int) visits->len;
  g_autoptr (GArray) fresh = NULL;

  g_array_append_val (visits, first);
  if (terminal == 0)
    {
      grl_tree_join (self, first.vertex);
      return;
    }
  fresh = grl_ints_new ();
  for (guint i = 0; i < self->net->terminals->len; i++)
    if (!grl_tree_is_joined (self, grl_graph_terminal (self->net, i)))
      grl_ints_add (fresh, (int) i);
  grl_tree_join (self, first.vertex);
  for (int i = 0; i < grl_ints_len (fresh); i++)
    {
      const GrlTerminal *reached = grl_graph_terminal (self->net, grl_ints_at (fresh, i));

      for (int k = 0; grl_tree_is_joined (self, reached) && k < grl_ints_len (reached->vertices);
           k++)
        {
          Visit inside = { grl_ints_at (reached->vertices, k), from, GRL_NONE, reached->required };

          g_array_append_val (visits, inside);
        }
    }
}

/* Takes up the offer of an edge, which stands only once. */
static gboolean
take_offer (GrlTree *self, int part)
{
  int foot = grl_graph_part_vertex (self->graph, part);
  int bit = 1 << grl_graph_part_kind (self->graph, part);

  if (!(self->marks[foot].offered & bit))
    return FALSE;
  self->marks[foot].offered &= ~bit;
  return self->marks[foot].terminal != 0
         || grl_grid_is_usable (self->graph->grid, grl_graph_site (self->graph, foot));
}

static void
explore (GrlTree *self, GArray *visits, const GrlTerminal *start, gboolean bare)
{
  int i = (int) visits->len;

  visit (self, visits, (Visit){ grl_ints_at (start->vertices, 0), GRL_NONE, GRL_NONE });
  for (; i < (int) visits->len; i++)
    {
      GrlEdge edges[GRL_MAX_EDGES];
      int n_edges = grl_graph_edges_at (self->graph, visit_at (visits, i)->vertex, edges);

      for (int k = 0; k < n_edges; k++)
        {
          if (!take_offer (self, edges[k].part))
            continue;
          if (!(self->marks[edges[k].to].flags & GRL_MARK_JOINED))
            visit (self, visits, (Visit){ edges[k].to, i, edges[k].part });
          if (!bare)
            grl_tree_add_edge (self, edges[k].part);
        }
    }
}

static gboolean
find_exit (const GrlTree *self, GArray *visits, int n_passed)
{
  for (int i = 0; i < (int) visits->len; i++)
    if (grl_grid_is_exit (self->graph->grid,
                          grl_graph_site (self->graph, visit_at (visits, i)->vertex))
        && n_passed-- == 0)
      return visit_at (visits, i)->needed = TRUE;
  return FALSE;
}

static void
add_needed (GrlTree *self, GArray *visits)
{
  for (int i = (int) visits->len - 1; i >= 0; i--)
    {
      const Visit *last = visit_at (visits, i);

      if (last->needed && last->from != GRL_NONE)
        visit_at (visits, last->from)->needed = TRUE;
      if (last->needed && last->part != GRL_NONE)
        grl_tree_add_edge (self, last->part);
    }
}

static gboolean
has_metal (const GrlTree *self, const GrlTerminal *terminal)
{
  for (int i = 0; i < grl_ints_len (terminal->vertices); i++)
    if (self->marks[grl_ints_at (terminal->vertices, i)].flags & GRL_MARK_METAL)
      return TRUE;
  return FALSE;
}

gboolean
grl_tree_adopt (GrlTree *self, const GArray *parts, gboolean bare, int n_exits_passed)
{
  const GrlGraph *graph = self->graph;
  gboolean whole = graph->question == GRL_QUESTION_WHOLE;
  g_autoptr (GArray) visits = g_array_new (FALSE, FALSE, sizeof (Visit));

  g_assert (whole || !bare);
  for (int i = 0; parts != NULL && i < grl_ints_len (parts); i++)
    grl_tree_mark (self, grl_graph_part_vertex (graph, grl_ints_at (parts, i)))->offered |=
        1 << grl_graph_part_kind (graph, grl_ints_at (parts, i));
  for (guint i = 0; i < self->net->terminals->len; i++)
    {
      const GrlTerminal *terminal = grl_graph_terminal (self->net, i);
      gboolean counts = terminal->required || terminal->pin == GRL_NONE;

      if (counts && !grl_tree_is_joined (self, terminal))
        {
          if (whole && visits->len > 0)
            return FALSE;
          explore (self, visits, terminal, bare);
        }
      if (!whole && terminal->required && !has_metal (self, terminal))
        return FALSE;
    }
  if (self->net->must_exit && !find_exit (self, visits, n_exits_passed))
    return FALSE;
  if (bare)
    add_needed (self, visits);
  return TRUE;
}
