/* Rounds of rip-up and reroute, after McMurchie and Ebeling's PathFinder. */
#include "route/router-private.h"

enum
{
  HISTORY_STEP = GRL_EDGE_COST / 2,
  GROWTH = 115, /* per cent of the present cost, each round */
  MAX_PRESENT = 6 * GRL_EDGE_COST,
  SHORT_WEIGHT = 4 /* a layout with a broken rule is nearer to legal than one with a short */
};

static void
reroute (GrlRouter *self, int net)
{
  g_autoptr (GArray) old = grl_router_lift (self, net);
  const GrlTerminal *unreached = NULL;

  self->adopted[net] = FALSE;
  grl_tree_begin (&self->tree, net);
  if (grl_net_connect (&self->finder, g_rand_int (self->random) >> 8, GRL_BLOCKED, &unreached))
    {
      grl_tree_end_runs (&self->tree, TRUE);
      grl_router_place (self, net, grl_tree_finish (&self->tree));
      return;
    }
  grl_tree_abandon (&self->tree);
  if (!grl_budget_is_spent (self->finder.budget))
    {
      self->unreached = unreached;
      self->stuck_net = net;
    }
}

/* The nets that clash or have no route, in random order. Also keeps the best layout. */
static GArray *
list_unsettled (GrlRouter *self)
{
  GArray *nets = grl_ints_new ();
  g_autoptr (GArray) parts = grl_ints_new ();
  gboolean complete = TRUE;
  int score = 0;

  for (int net = 0; net < self->graph->n_nets; net++)
    {
      gboolean missing = grl_router_lacks (self, net);

      complete &= !missing;
      if (missing || grl_router_count_clashes (self, net, parts) > 0)
        {
          int place = g_rand_int_range (self->random, 0, grl_ints_len (nets) + 1);

          grl_ints_add (nets, net);
          grl_ints_data (nets)[nets->len - 1] = grl_ints_at (nets, place);
          grl_ints_data (nets)[place] = net;
        }
    }
  for (int i = 0; i < grl_ints_len (parts); i++)
    score += grl_graph_part_kind (self->graph, grl_ints_at (parts, i)) == GRL_PART_METAL
                 ? SHORT_WEIGHT
                 : 1;
  self->progress = 1 - (double) nets->len / MAX (self->graph->n_nets, 1);
  if (complete && score < self->best_score)
    {
      g_ptr_array_unref (self->best);
      self->best = grl_layout_copy (self->layout);
      self->best_score = score;
    }
  return nets;
}

static void
play_round (GrlRouter *self, const GArray *nets)
{
  g_autoptr (GArray) parts = grl_ints_new ();

  for (int i = 0; i < grl_ints_len (nets); i++)
    {
      int net = grl_ints_at (nets, i);

      if (grl_router_is_stuck (self) || grl_budget_is_spent (self->finder.budget))
        return;
      /* An earlier net of this round may have given way already. */
      if (self->layout->pdata[net] != NULL
          && grl_router_count_clashes (self, net, g_array_set_size (parts, 0)) == 0)
        continue;
      for (int k = 0; self->layout->pdata[net] != NULL && k < grl_ints_len (parts); k++)
        grl_board_remember (&self->board, grl_ints_at (parts, k), HISTORY_STEP);
      reroute (self, net);
    }
}

gboolean
grl_router_negotiate (GrlRouter *self, int max_rounds, gint64 max_work, const GrlBudget *budget)
{
  gint64 start = self->finder.work;

  self->finder.budget = budget;
  for (int played = 0;; played++)
    {
      g_autoptr (GArray) nets = list_unsettled (self);

      if (nets->len == 0)
        return TRUE;
      if (played >= max_rounds || self->finder.work - start >= max_work
          || grl_router_is_stuck (self) || grl_budget_is_spent (budget))
        return FALSE;
      play_round (self, nets);
      self->round++;
      self->board.present = MIN (self->board.present * GROWTH / 100 + 1, MAX_PRESENT);
    }
}
