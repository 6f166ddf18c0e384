/* Negotiation leaves detours around quarrels long settled, and a SAT model has no taste at all. */
#include "route/router-private.h"

enum
{
  MAX_PASSES = 4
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
try_remedy (GrlRouter *self, int net, Remedy remedy)
{
  g_autoptr (GArray) old = grl_router_lift (self, net);
  int cost = cost_of (self, old);
  const GrlTerminal *unreached;
  gboolean connected;

  grl_tree_begin (&self->tree, net);
  connected = remedy == REFIT ? grl_tree_adopt (&self->tree, old, TRUE)
                              : grl_net_connect (&self->finder, g_rand_int (self->random) >> 8,
                                                 cost, &unreached);
  if (connected)
    grl_tree_end_runs (&self->tree, TRUE);
  if (connected && cost_of (self, self->tree.parts) < cost)
    {
      grl_router_place (self, net, grl_tree_finish (&self->tree));
      if (grl_router_count_clashes (self, net, NULL) == 0)
        return TRUE;
      g_array_unref (grl_router_lift (self, net));
    }
  else
    grl_tree_abandon (&self->tree);
  put_back (self, net, old);
  return FALSE;
}

void
grl_router_tidy (GrlRouter *self, gboolean all, const GrlBudget *budget)
{
  int present = self->board.present;
  gboolean improved = TRUE;

  self->finder.budget = budget;
  self->board.present = GRL_BLOCKED;
  for (int pass = 0; improved && pass < MAX_PASSES; pass++)
    {
      improved = FALSE;
      for (int net = 0; net < self->graph->n_nets && !grl_budget_is_spent (budget); net++)
        if (self->layout->pdata[net] != NULL && (all || !self->adopted[net]))
          {
            if (pass == 0)
              improved |= try_remedy (self, net, REROUTE);
            improved |= try_remedy (self, net, REFIT);
          }
    }
  self->board.present = present;
}
