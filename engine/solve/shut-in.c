/* A flood starts at a required terminal, runs through the net's other terminals, and takes every
 * edge of which neither it nor its ends are banned to the net. Any route of the net stays within
 * the flood, as long as one ban stands on each edge that leads out. So if the flood misses a
 * required terminal, or an exit that the net needs, the causes of those bans refute the net. */
#include "solve/shut-in.h"

#include "base/ints.h"

/* A pocket is small, and the other side of it is most of the graph. */
#define POCKET_VERTICES 2000

typedef struct
{
  const GrlGraph *graph;
  int index;
  const GrlGraphNet *net;
  int *last_ban;     /* by part: 1 more than the index of a ban on it, or 0 */
  int *earlier_ban;  /* by ban: likewise, another on the same part */
  guint8 *terminals; /* by vertex: the net has one there */
  guint8 *flooded;   /* by vertex */
  GArray *queue;
} Flood;

static void
index_bans (Flood *self)
{
  const GArray *bans = self->graph->bans;

  for (guint i = 0; i < bans->len; i++)
    {
      const GrlBan *ban = &g_array_index (bans, GrlBan, i);

      if (ban->except_net == self->index)
        continue;
      self->earlier_ban[i] = self->last_ban[ban->part];
      self->last_ban[ban->part] = (int) i + 1;
    }
}

static void
list_parts (const Flood *self, int vertex, GrlEdge edge, int parts[3])
{
  parts[0] = edge.part;
  parts[1] = grl_graph_part (self->graph, vertex, GRL_PART_METAL);
  parts[2] = grl_graph_part (self->graph, edge.to, GRL_PART_METAL);
}

/* On a layer of pins, only the net's own take a via. */
static gboolean
leads_on (const Flood *self, int vertex)
{
  return !self->flooded[vertex]
         && (self->terminals[vertex]
             || !self->graph->grid->layers[vertex % self->graph->n_layers + 1].pins_only);
}

static void
enter (Flood *self, int vertex)
{
  if (!self->flooded[vertex])
    grl_ints_add (self->queue, vertex);
  self->flooded[vertex] = TRUE;
}

static void
enter_terminals_at (Flood *self, int vertex)
{
  for (guint i = 0; i < self->net->terminals->len; i++)
    {
      const GArray *vertices = grl_graph_terminal (self->net, i)->vertices;

      if (grl_ints_contain (vertices, vertex))
        for (int k = 0; k < grl_ints_len (vertices); k++)
          enter (self, grl_ints_at (vertices, k));
    }
}

/* Returns whether it ends within `most` vertices, short of something that the net must reach. */
static gboolean
is_shut_in (Flood *self, const GrlTerminal *start, guint most)
{
  const GrlGraph *graph = self->graph;
  gboolean lacks = self->net->must_exit;

  for (int i = 0; i < grl_ints_len (self->queue); i++)
    self->flooded[grl_ints_at (self->queue, i)] = FALSE;
  g_array_set_size (self->queue, 0);
  enter (self, grl_ints_at (start->vertices, 0));
  for (guint i = 0; i < self->queue->len; i++)
    {
      int vertex = grl_ints_at (self->queue, (int) i), parts[3];
      GrlEdge edges[GRL_MAX_EDGES];

      if (i > most)
        return FALSE;
      if (self->terminals[vertex])
        enter_terminals_at (self, vertex);
      lacks = lacks && !grl_grid_is_exit (graph->grid, grl_graph_site (graph, vertex));
      for (int k = grl_graph_edges_at (graph, vertex, edges); k-- > 0;)
        {
          list_parts (self, vertex, edges[k], parts);
          if (leads_on (self, edges[k].to)
              && (self->last_ban[parts[0]] | self->last_ban[parts[1]] | self->last_ban[parts[2]])
                     == 0)
            enter (self, edges[k].to);
        }
    }
  for (guint i = 0; i < self->net->terminals->len; i++)
    lacks |= grl_graph_terminal (self->net, i)->required
             && !self->flooded[grl_ints_at (grl_graph_terminal (self->net, i)->vertices, 0)];
  return lacks;
}

/* The causes that a refutation has named so far. */
typedef struct
{
  GArray *nets, *obstacles;
  GrlRuleMask rules;
} Blame;

static GrlRuleMask
rules_of (const GrlBan *ban)
{
  GrlRuleMask rules = ban->also | GRL_RULE_BIT (ban->rule);

  if (ban->cause.kind == GRL_CAUSE_RULE)
    rules |= GRL_RULE_BIT (ban->cause.index);
  return rules & ~GRL_RULE_BIT (GRL_NO_RULE);
}

static GArray *
list_for (const Blame *blame, const GrlBan *ban)
{
  return ban->cause.kind == GRL_CAUSE_NET        ? blame->nets
         : ban->cause.kind == GRL_CAUSE_OBSTACLE ? blame->obstacles
                                                 : NULL;
}

static int
count_news (const Blame *blame, const GrlBan *ban)
{
  const GArray *list = list_for (blame, ban);

  return 2 * (list != NULL && !grl_ints_contain (list, ban->cause.index))
         + ((rules_of (ban) & ~blame->rules) != 0);
}

/* Takes the ban that names least that is new. */
static void
blame_edge (const Flood *self, int vertex, GrlEdge edge, Blame *blame)
{
  const GrlBan *best = NULL;
  int parts[3];

  list_parts (self, vertex, edge, parts);
  for (guint k = 0; k < G_N_ELEMENTS (parts); k++)
    for (int i = self->last_ban[parts[k]]; i != 0; i = self->earlier_ban[i - 1])
      {
        const GrlBan *ban = &g_array_index (self->graph->bans, GrlBan, i - 1);

        if (best == NULL || count_news (blame, ban) < count_news (blame, best))
          best = ban;
      }
  g_assert (best != NULL && best->cause.kind != GRL_CAUSE_PIN);
  blame->rules |= rules_of (best);
  if (list_for (blame, best) != NULL
      && !grl_ints_contain (list_for (blame, best), best->cause.index))
    grl_ints_add (list_for (blame, best), best->cause.index);
}

static GArray *
list_causes (const Flood *self)
{
  g_autoptr (GArray) nets = grl_ints_new ();
  g_autoptr (GArray) obstacles = grl_ints_new ();
  Blame blame = { nets, obstacles };
  GArray *causes = grl_causes_new ();

  grl_ints_add (nets, self->index);
  for (int i = 0; i < grl_ints_len (self->queue); i++)
    {
      GrlEdge edges[GRL_MAX_EDGES];

      for (int k = grl_graph_edges_at (self->graph, grl_ints_at (self->queue, i), edges); k-- > 0;)
        if (leads_on (self, edges[k].to))
          blame_edge (self, grl_ints_at (self->queue, i), edges[k], &blame);
    }
  for (int i = 0; i < grl_ints_len (nets); i++)
    grl_causes_add (causes, GRL_CAUSE_NET, grl_ints_at (nets, i));
  for (int i = 0; i < grl_ints_len (obstacles); i++)
    grl_causes_add (causes, GRL_CAUSE_OBSTACLE, grl_ints_at (obstacles, i));
  for (GrlRuleId id; grl_rules_take (&blame.rules, &id);)
    grl_causes_add (causes, GRL_CAUSE_RULE, (int) id);
  return causes;
}

GArray *
grl_refute_by_bans (const GrlGraph *graph, int net)
{
  g_autofree int *last_ban = g_new0 (int, (gsize) graph->n_vertices * graph->n_kinds);
  g_autofree int *earlier_ban = g_new (int, graph->bans->len);
  g_autofree guint8 *terminals = g_new0 (guint8, graph->n_vertices);
  g_autofree guint8 *flooded = g_new0 (guint8, graph->n_vertices);
  g_autoptr (GArray) queue = grl_ints_new ();
  Flood self = { graph, net, &graph->nets[net], last_ban, earlier_ban, terminals, flooded, queue };
  const GrlTerminal *first = NULL;

  g_assert (graph->question == GRL_QUESTION_WHOLE && graph->grid->tech != NULL);
  index_bans (&self);
  for (guint i = 0; i < self.net->terminals->len; i++)
    for (int k = 0; k < grl_ints_len (grl_graph_terminal (self.net, i)->vertices); k++)
      terminals[grl_ints_at (grl_graph_terminal (self.net, i)->vertices, k)] = TRUE;
  for (guint i = 0; i < self.net->terminals->len; i++)
    if (grl_graph_terminal (self.net, i)->required)
      {
        first = first != NULL ? first : grl_graph_terminal (self.net, i);
        if (is_shut_in (&self, grl_graph_terminal (self.net, i), POCKET_VERTICES))
          return list_causes (&self);
      }
  return first != NULL && is_shut_in (&self, first, G_MAXUINT) ? list_causes (&self) : NULL;
}
