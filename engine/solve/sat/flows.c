/* Connections. A flow touches each vertex with two links or with none, and a connection's two ends
 * each count as one. So a flow that sets out must arrive, and at an end of its own colour. */
#include "solve/sat/count.h"
#include "solve/sat/formula-private.h"

/* The links of one flow, as a list for each vertex. */
typedef struct
{
  GrlFormula *formula;
  int *last; /* by vertex: an index into the two arrays, or 0 */
  GArray *literals;
  GArray *previous;
} Flow;

static void
attach (Flow *flow, int vertex, int literal)
{
  grl_ints_add (flow->literals, literal);
  grl_ints_add (flow->previous, flow->last[vertex]);
  flow->last[vertex] = grl_ints_len (flow->literals) - 1;
}

/* A link that may carry flow only while `condition` holds. `b` is GRL_NONE for a loose end. */
static void
add_link (Flow *flow, int a, int b, int condition)
{
  int literal = grl_sat_new_var (flow->formula->sat);

  grl_sat_clause (flow->formula->sat, -literal, condition);
  attach (flow, a, literal);
  if (b != GRL_NONE)
    attach (flow, b, literal);
}

static void
link_edges (Flow *flow, int vertex)
{
  GrlFormula *self = flow->formula;
  GrlEdge edges[GRL_MAX_EDGES];
  int n_edges = grl_graph_edges_at (self->graph, vertex, edges);

  for (int i = 0; i < n_edges;)
    {
      int to = edges[i].to, clause[GRL_MAX_VIA_SHAPES + 1], length = 1;
      gboolean inside = grl_formula_holds (self, to);

      /* The shapes of a via make one link. */
      for (; i < n_edges && edges[i].to == to; i++)
        if (grl_formula_get_literal (self, edges[i].part) != GRL_FALSE)
          clause[length++] = grl_formula_get_literal (self, edges[i].part);
      if (length == 1 || (inside ? to < vertex : self->closed))
        continue;
      clause[0] = -grl_sat_new_var (self->sat);
      grl_sat_add (self->sat, clause, length);
      attach (flow, vertex, -clause[0]);
      if (inside)
        attach (flow, to, -clause[0]);
    }
}

static const GrlTerminal *
group_at (const GrlDemand *demand, guint i)
{
  return &g_array_index (demand->groups, GrlTerminal, i);
}

/* The required group before the i-th that is nearest to it, or NULL. */
static const GrlTerminal *
nearest_before (const GrlDemand *demand, guint i)
{
  const GrlTerminal *nearest = NULL;
  GrlBox extent = group_at (demand, i)->extent;

  for (guint k = 0; k < i; k++)
    if (group_at (demand, k)->required
        && (nearest == NULL
            || grl_box_manhattan_gap (extent, group_at (demand, k)->extent)
                   < grl_box_manhattan_gap (extent, nearest->extent)))
      nearest = group_at (demand, k);
  return nearest;
}

static int
count_connections (const GrlDemand *demand)
{
  int n_required = 0;

  for (guint i = 0; i < demand->groups->len; i++)
    n_required += group_at (demand, i)->required;
  return n_required == 0 ? 0 : n_required - 1 + (demand->must_exit || demand->escapes);
}

/* A net's way out, if it needs one, comes first; then each group joins one before it. */
static void
add_ends (Flow *flow, const GrlDemand *demand, int connection, int selector)
{
  int place = demand->must_exit || demand->escapes ? 0 : -1;

  for (guint i = 0; i < demand->groups->len; i++)
    if (group_at (demand, i)->required && place++ == connection)
      {
        const GrlTerminal *other = nearest_before (demand, i);

        attach (flow, grl_ints_at (group_at (demand, i)->vertices, 0), selector);
        if (other != NULL)
          attach (flow, grl_ints_at (other->vertices, 0), selector);
      }
}

static void
link_net (Flow *flow, const GrlDemand *demand, int connection)
{
  int selector = grl_formula_selector (flow->formula, GRL_CAUSE_NET, demand->net);

  if (connection >= count_connections (demand))
    return;
  add_ends (flow, demand, connection, selector);
  for (guint i = 0; i < demand->groups->len; i++)
    {
      const GArray *vertices = group_at (demand, i)->vertices;

      for (int k = 1; k < grl_ints_len (vertices); k++)
        add_link (flow, grl_ints_at (vertices, k - 1), grl_ints_at (vertices, k), selector);
    }
  for (int i = 0; i < grl_ints_len (demand->leaks); i++)
    add_link (flow, grl_ints_at (demand->leaks, i), GRL_NONE, selector);
}

static gboolean
add_flow (Flow *flow, int connection, gboolean exits, const GrlBudget *budget)
{
  GrlFormula *self = flow->formula;
  g_autoptr (GArray) links = grl_ints_new ();

  g_array_set_size (flow->literals, 1);
  g_array_set_size (flow->previous, 1);
  for (guint i = 0; i < self->demands->len; i++)
    link_net (flow, &g_array_index (self->demands, GrlDemand, i), connection);
  /* Vertices ascend, so each has all its links once its own are made. */
  for (int i = 0; i < grl_ints_len (self->vertices); i++)
    {
      int vertex = grl_ints_at (self->vertices, i);

      if (grl_budget_is_spent (budget))
        return FALSE;
      link_edges (flow, vertex);
      if (exits && grl_grid_is_exit (self->graph->grid, grl_graph_site (self->graph, vertex)))
        add_link (flow, vertex, GRL_NONE, grl_formula_colour_bit (self, vertex, self->n_bits - 1));
      g_array_set_size (links, 0);
      for (int k = flow->last[vertex]; k != 0; k = grl_ints_at (flow->previous, k))
        grl_ints_add (links, grl_ints_at (flow->literals, k));
      flow->last[vertex] = 0;
      grl_sat_none_or_two (self->sat, grl_ints_data (links), grl_ints_len (links));
    }
  return TRUE;
}

static gboolean
add_flows (GrlFormula *self, const GrlBudget *budget)
{
  g_autofree int *last = g_new0 (int, self->graph->n_vertices);
  g_autoptr (GArray) literals = grl_ints_new ();
  g_autoptr (GArray) previous = grl_ints_new ();
  Flow flow = { self, last, literals, previous };
  gboolean exits = FALSE;
  int n_flows = 0;

  for (guint i = 0; i < self->demands->len; i++)
    {
      n_flows = MAX (n_flows, count_connections (&g_array_index (self->demands, GrlDemand, i)));
      exits |= g_array_index (self->demands, GrlDemand, i).must_exit;
    }
  for (int connection = 0; connection < n_flows; connection++)
    if (!add_flow (&flow, connection, exits && connection == 0, budget))
      return FALSE;
  return TRUE;
}

static void
add_access (GrlFormula *self, int net, const GrlTerminal *pin)
{
  g_autoptr (GArray) clause = grl_ints_new ();

  grl_ints_add (clause, -grl_formula_selector (self, GRL_CAUSE_NET, net));
  grl_ints_add (clause, -grl_formula_selector (self, GRL_CAUSE_PIN, pin->pin));
  for (int i = 0; i < grl_ints_len (pin->vertices); i++)
    for (int kind = GRL_PART_VIA; kind < self->graph->n_kinds; kind++)
      grl_ints_add (clause,
                    grl_formula_get_literal (
                        self, grl_graph_part (self->graph, grl_ints_at (pin->vertices, i), kind)));
  grl_sat_add (self->sat, grl_ints_data (clause), grl_ints_len (clause));
}

gboolean
grl_formula_add_connections (GrlFormula *self, const GrlBudget *budget)
{
  if (self->graph->question == GRL_QUESTION_WHOLE)
    return add_flows (self, budget);
  for (guint i = 0; i < self->demands->len; i++)
    {
      int index = g_array_index (self->demands, GrlDemand, i).net;
      const GrlGraphNet *net = &self->graph->nets[index];

      for (guint k = 0; k < net->terminals->len; k++)
        {
          const GrlTerminal *pin = grl_graph_terminal (net, k);

          if (pin->required && (self->closed || grl_box_covers (self->window, pin->extent)))
            add_access (self, index, pin);
        }
    }
  return TRUE;
}
