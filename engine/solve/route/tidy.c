/* Negotiation leaves detours around quarrels long settled, and a SAT model has no taste at all. */
#include "solve/route/router-private.h"

enum
{
  /* A shorter path that takes more steps than this to find is too little shorter to matter. */
  REROUTE_WORK = 1000,

  /* One net's new path can make room for another's. Small clips can afford to follow that up. */
  FOLLOW_UP_WORK = 20000
};

typedef enum
{
  REFIT,  /* the same path, without loops and stubs, with its ends extended afresh */
  REROUTE /* a new path through the room that the other nets leave */
} Remedy;

static int
cost_of (const GrlRouter *self, const GArray *parts)
{
  int cost = 0;

  for (int i = 0; i < grl_ints_len (parts); i++)
    cost += grl_board_base_cost (&self->board, grl_ints_at (parts, i));
  return cost;
}

static void
put_back (GrlRouter *self, int net, GArray *parts)
{
  for (int i = 0; i < grl_ints_len (parts); i++)
    grl_board_press (&self->board, grl_ints_at (parts, i), +1);
  grl_router_place (self, net, g_array_ref (parts));
}

static gboolean
try_remedy (GrlRouter *self, int net, Remedy remedy, int n_exits_passed)
{
  g_autoptr (GArray) old = grl_router_lift (self, net);
  int cost = cost_of (self, old);
  const GrlTerminal *unreached;
  gboolean was_lean = self->standings[net].lean, connected, lean;

  self->finder.max_work = self->finder.work + REROUTE_WORK + old->len;
  grl_tree_begin (&self->tree, net);
  connected = remedy == REFIT ? grl_tree_adopt (&self->tree, old, TRUE, n_exits_passed)
                              : grl_net_connect (&self->finder, g_rand_int (self->random) >> 8,
                                                 cost, &unreached);
  lean = connected && !grl_tree_end_runs (&self->tree, TRUE);
  self->finder.max_work = G_MAXINT64;
  if (connected && cost_of (self, self->tree.parts) < cost)
    {
      grl_router_place (self, net, grl_tree_finish (&self->tree));
      self->standings[net].lean = lean;
      if (grl_router_count_clashes (self, net, NULL) == 0 && grl_router_inspect (self))
        return TRUE;
      g_array_unref (grl_router_lift (self, net));
      lean = FALSE;
    }
  else
    grl_tree_abandon (&self->tree);
  put_back (self, net, old);
  for (int other = 0; self->inspector != NULL && other < self->graph->n_nets; other++)
    grl_layout_set (self->blamed, other, NULL);
  self->standings[net].lean = was_lean || (lean && remedy == REFIT && n_exits_passed == 0);
  return FALSE;
}

/* A line end that was extended may have reached an exit too, and so spare the way to the other. */
static int
count_ways_to_refit (const GrlRouter *self, int net)
{
  const GrlGraph *graph = self->graph;
  const GArray *parts = self->layout->pdata[net];
  int n_exits = 0;

  for (int i = 0; graph->nets[net].must_exit && i < grl_ints_len (parts); i++)
    {
      GrlPart part = grl_graph_unpack (graph, grl_ints_at (parts, i));

      n_exits += part.kind == GRL_PART_METAL && grl_grid_is_exit (graph->grid, part.site);
    }
  return MAX (n_exits, 1);
}

static gboolean
try_on_all (GrlRouter *self, const GArray *nets, Remedy remedy)
{
  gboolean improved = FALSE;

  for (int i = 0; i < grl_ints_len (nets) && !grl_budget_is_spent (self->finder.budget); i++)
    {
      int net = grl_ints_at (nets, i);

      if (remedy == REROUTE && !self->standings[net].direct)
        improved |= try_remedy (self, net, REROUTE, 0);
      for (int k = 0;
           remedy == REFIT && !self->standings[net].lean && k < count_ways_to_refit (self, net);
           k++)
        improved |= try_remedy (self, net, REFIT, k);
    }
  return improved;
}

void
grl_router_tidy (GrlRouter *self, gboolean all, const GrlBudget *budget)
{
  g_autoptr (GArray) nets = grl_ints_new ();
  gint64 start = self->finder.work;

  for (int net = 0; net < self->graph->n_nets; net++)
    if (self->layout->pdata[net] != NULL && (all || !self->standings[net].adopted))
      grl_ints_add (nets, net);
  grl_router_shuffle (self, nets);
  self->finder.budget = budget;
  self->board.strict = TRUE;
  while (try_on_all (self, nets, REROUTE) && self->finder.work - start < FOLLOW_UP_WORK)
    continue;
  while (try_on_all (self, nets, REFIT))
    continue;
  self->board.strict = FALSE;
}
