/* Rounds of rip-up and reroute, after McMurchie and Ebeling's PathFinder. */
#include "solve/route/router-private.h"

enum
{
  FADING_ROUNDS = 32,
  UNCHECKED_ROUNDS = 4,
  BAND_ROWS = 32,
  NEIGHBOURHOOD = 4, /* columns and rows around a clash in which to look for its other side */
  SHORT_WEIGHT = 4   /* a layout with a broken rule is nearer to legal than one with a short */
};

static gboolean
connect_net (GrlRouter *self, int net, gboolean resumes, const GrlTerminal **unreached)
{
  self->finder.resumes = resumes;
  grl_tree_begin (&self->tree, net);
  if (grl_net_connect (&self->finder, g_rand_int (self->random) >> 8, GRL_BLOCKED, unreached))
    return TRUE;
  grl_tree_abandon (&self->tree);
  return FALSE;
}

static void
reroute (GrlRouter *self, int net)
{
  g_autoptr (GArray) old = grl_router_lift (self, net);
  const GrlTerminal *unreached = NULL;

  if (connect_net (self, net, TRUE, &unreached) || connect_net (self, net, FALSE, &unreached))
    {
      gboolean extended = grl_tree_end_runs (&self->tree, TRUE);

      grl_router_place (self, net, grl_tree_finish (&self->tree));
      self->standings[net].lean = !extended;
      self->standings[net].direct = self->round == 0 && old == NULL;
    }
  else if (!grl_budget_is_spent (self->finder.budget))
    {
      self->unreached = unreached;
      self->stuck_net = net;
    }
}

static int
compare_bands (gconstpointer a, gconstpointer b, gpointer data)
{
  const GrlStanding *standings = data;

  return standings[*(const int *) a].extent.y0 / BAND_ROWS
         - standings[*(const int *) b].extent.y0 / BAND_ROWS;
}

void
grl_router_shuffle (GrlRouter *self, GArray *nets)
{
  int *order = grl_ints_data (nets);

  for (int i = 1; i < grl_ints_len (nets); i++)
    {
      int place = g_rand_int_range (self->random, 0, i + 1), net = order[i];

      order[i] = order[place];
      order[place] = net;
    }
  if (self->graph->grid->n_rows > BAND_ROWS)
    g_array_sort_with_data (nets, compare_bands, self->standings);
}

static gboolean
is_near (const GrlBox *spots, int n_spots, GrlBox extent)
{
  for (int i = 0; i < n_spots; i++)
    if (grl_box_touches (spots[i], extent))
      return TRUE;
  return FALSE;
}

/* Every clash has a suspect on one side. This adds the nets on the other sides. */
static void
add_other_sides (GrlRouter *self, GArray *nets, GArray *parts)
{
  int n_spots = grl_ints_len (parts);
  g_autofree GrlBox *spots = g_new (GrlBox, n_spots);
  gboolean everywhere =
      n_spots > 0 && (self->round % FADING_ROUNDS == 0 || n_spots > self->graph->n_nets / 8);

  for (int i = 0; i < n_spots; i++)
    {
      GrlSite site = grl_graph_unpack (self->graph, grl_ints_at (parts, i)).site;

      spots[i] =
          grl_box_grow (grl_box_around (site.col, site.row, site.col, site.row), NEIGHBOURHOOD);
    }
  for (int net = 0; net < self->graph->n_nets; net++)
    if (!self->standings[net].suspect
        && (everywhere || is_near (spots, n_spots, self->standings[net].extent))
        && grl_router_count_clashes (self, net, parts) > 0)
      grl_ints_add (nets, net);
}

static void
keep_if_best (GrlRouter *self, const GArray *clashing)
{
  int score = 0;

  for (int i = 0; i < grl_ints_len (clashing); i++)
    score += grl_graph_part_kind (self->graph, grl_ints_at (clashing, i)) == GRL_PART_METAL
                 ? SHORT_WEIGHT
                 : 1;
  if (score < self->best_score && grl_router_is_complete (self))
    {
      g_ptr_array_unref (self->best);
      self->best = grl_layout_copy (self->layout);
      self->best_score = score;
    }
}

/* The nets that clash or have no route. */
static GArray *
list_unsettled (GrlRouter *self, gboolean knows_all)
{
  GArray *nets = grl_ints_new ();
  g_autoptr (GArray) parts = grl_ints_new ();

  for (int net = 0; net < self->graph->n_nets; net++)
    if (grl_router_lacks (self, net)
        || (self->standings[net].suspect && grl_router_count_clashes (self, net, parts) > 0))
      grl_ints_add (nets, net);
  add_other_sides (self, nets, parts);
  if (knows_all)
    keep_if_best (self, parts);
  self->progress = 1 - (double) nets->len / MAX (self->graph->n_nets, 1);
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
        grl_board_remember (&self->board, grl_ints_at (parts, k));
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
      g_autoptr (GArray) nets = list_unsettled (self, self->graph->tech_rules == NULL);
      gboolean passed = TRUE;

      /* The checker is dear, and has little to add while nets still clash. */
      if (self->graph->tech_rules != NULL
          && (nets->len == 0 || played % UNCHECKED_ROUNDS == UNCHECKED_ROUNDS - 1
              || played >= max_rounds))
        {
          passed = grl_router_inspect (self);
          g_array_unref (nets);
          nets = list_unsettled (self, TRUE);
        }
      if (nets->len == 0)
        return passed;
      if (played >= max_rounds || self->finder.work - start >= max_work
          || grl_router_is_stuck (self) || grl_budget_is_spent (budget))
        return FALSE;
      grl_router_shuffle (self, nets);
      play_round (self, nets);
      if (++self->round % FADING_ROUNDS == 0)
        grl_board_forget_some (&self->board);
    }
}
