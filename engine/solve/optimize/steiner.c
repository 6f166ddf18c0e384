#include "solve/optimize/steiner-private.h"

enum
{
  MAX_SLOTS = 1 << 25,
  MAX_DISTANCES = 1 << 23,
  BUDGET_INTERVAL = 1 << 10, /* labels between two looks at the clock */

  /* Each no-good makes more labels. Past a few, a net learns only the least; past many, nothing. */
  DETOUR = 3,
  FEW_LABELS = 4000,
  MANY_LABELS = 100000,
  MAX_LABELS = 1 << 21
};

static void
add_stretch (const GrlMesh *mesh, GArray *parts, int low, int high)
{
  grl_ints_add (parts, grl_mesh_metal (mesh, high));
  for (int vertex = low; vertex != high; vertex = grl_mesh_next (mesh, vertex, GRL_HIGH))
    grl_ints_add (parts, grl_graph_part (mesh->graph, vertex, GRL_PART_WIRE));
}

static void
add_steps (const GrlSteiner *self, GArray *parts, const GrlLabel *label)
{
  for (;; label = grl_steiner_label (self, label->from))
    {
      if (label->low != GRL_NONE)
        add_stretch (self->mesh, parts, label->low, label->high);
      if (label->edge != GRL_NONE)
        grl_ints_add (parts, label->edge);
      if (label->with != GRL_NONE)
        add_steps (self, parts, grl_steiner_label (self, label->with));
      if (label->from == GRL_NONE)
        return;
    }
}

/* Stretches that overlap become one run, which is never dearer. */
static GArray *
trace (const GrlSteiner *self)
{
  GArray *parts = grl_ints_new ();

  add_steps (self, parts, &self->best);
  grl_mesh_complete (self->mesh, parts);
  return parts;
}

static void
begin (GrlSteiner *self, const GArray *goals, int limit)
{
  for (guint i = 0; i < self->labels->len; i++)
    {
      const GrlLabel *label = grl_steiner_label (self, (int) i);

      *grl_steiner_slot (self, label->vertex, label->state, label->goals) = 0;
    }
  g_array_set_size (self->labels, 0);
  self->open.len = 0;
  self->goals = &g_array_index (goals, GrlGoal, 0);
  self->n_leaves = (int) goals->len - 1;
  self->all_goals = (1 << self->n_leaves) - 1;
  self->best = grl_steiner_step ((GrlLabel){ .price = limit }, GRL_NONE);
  for (int i = 0; i < self->n_leaves; i++)
    {
      GrlLabel step = grl_steiner_step ((GrlLabel){ .goals = 1 << i }, GRL_NONE);
      const GrlGoal *leaf = &self->goals[i + 1];

      grl_steiner_offer (self, &step, leaf->vertex,
                         leaf->kind == GRL_GOAL_HUB ? GRL_IN_HUB : GRL_LANDED, 0);
    }
}

static guint
most_goals (const GrlGraph *graph)
{
  guint most = GRL_MAX_GOALS;

  while (most > 2 && (gsize) graph->n_vertices * GRL_N_STATES << (most - 1) > MAX_SLOTS)
    most--;
  return most;
}

static const GArray *
get_goals (GrlSteiner *self, int net)
{
  const GrlGraph *graph = self->mesh->graph;
  gint64 n_terminals = grl_problem_n_pins (graph->problem) + graph->n_nets;

  if (self->goals_by_net->pdata[net] == NULL)
    self->goals_by_net->pdata[net] = grl_goals_new (
        self->mesh, &self->hubs, net, most_goals (graph), (int) (MAX_DISTANCES / n_terminals));
  return self->goals_by_net->pdata[net];
}

/* Like grl_steiner_find, with what the net has learnt so far. */
static int
search (GrlSteiner *self, const GArray *goals, int limit, GArray **parts, const GrlBudget *budget)
{
  *parts = NULL;
  begin (self, goals, limit);
  while (self->open.len > 0 && grl_heap_least_cost (&self->open) < self->best.price)
    {
      int index;

      if (self->labels->len > MAX_LABELS
          || (++self->work % BUDGET_INTERVAL == 0 && grl_budget_is_spent (budget)))
        return grl_heap_least_cost (&self->open);
      index = G_MAXINT - grl_heap_pop (&self->open) - 1;
      if (!grl_steiner_label (self, index)->beaten)
        grl_steiner_expand (self, index);
    }
  if (self->best.from != GRL_NONE)
    *parts = trace (self);
  return self->best.price;
}

int
grl_steiner_find (GrlSteiner *self, int limit, GArray **parts, const GrlBudget *budget)
{
  int net = self->prices->net, price = 0;
  const GArray *goals = get_goals (self, net);

  *parts = NULL;
  if (goals->len == 0)
    return 0;
  if (self->no_goods_by_net[net] == NULL)
    self->no_goods_by_net[net] = g_new0 (GrlNoGood, self->mesh->n_parts);
  self->no_goods = (GrlNoGoods){ self->mesh, self->no_goods_by_net[net] };
  do
    {
      int found;

      g_clear_pointer (parts, g_array_unref);
      found = search (self, goals, limit, parts, budget);
      price = MAX (price, found);
      self->no_goods.detour = self->labels->len < FEW_LABELS ? DETOUR : 0;
    }
  while (*parts != NULL && self->labels->len < MANY_LABELS
         && grl_no_goods_learn (&self->no_goods, *parts) && !grl_budget_is_spent (budget));
  return price;
}

gint64
grl_steiner_get_work (const GrlSteiner *self)
{
  return self->work;
}

GrlSteiner *
grl_steiner_new (GrlMesh *mesh, const GrlPrices *prices)
{
  GrlSteiner *self = g_new0 (GrlSteiner, 1);
  const GrlGraph *graph = mesh->graph;

  self->prices = prices;
  self->mesh = mesh;
  grl_hubs_init (&self->hubs, self->mesh);
  self->no_goods_by_net = g_new0 (GrlNoGood *, graph->n_nets);
  self->exits = g_new (gboolean, graph->n_vertices);
  for (int vertex = 0; vertex < graph->n_vertices; vertex++)
    self->exits[vertex] = grl_grid_is_exit (graph->grid, grl_graph_site (graph, vertex));
  self->goals_by_net = grl_layout_new (graph);
  self->labels = g_array_new (FALSE, FALSE, sizeof (GrlLabel));
  self->slots = g_new0 (int, (gsize) graph->n_vertices *GRL_N_STATES << (most_goals (graph) - 1));
  return self;
}

void
grl_steiner_free (GrlSteiner *self)
{
  g_free (self->open.keys);
  g_free (self->slots);
  g_array_unref (self->labels);
  g_ptr_array_unref (self->goals_by_net);
  g_free (self->exits);
  for (int net = 0; net < self->mesh->graph->n_nets; net++)
    g_free (self->no_goods_by_net[net]);
  g_free (self->no_goods_by_net);
  grl_hubs_clear (&self->hubs);
  g_free (self);
}
