#include "solve/optimize/relaxation.h"

#include <math.h>

enum
{
  FINEST_SCALE = 1 << 14,
  PATIENCE = 12, /* solves for which an idle candidate or clique is kept */
  WORK_OF_SOLVE = 200,
  WORK_OF_LINE = 10, /* a row or a column */
  LABELS_PER_WORK = 4,
  PARTS_PER_WORK = 100
};

/* A part's place in a clique. */
typedef struct
{
  GrlMember member;
  int clique;
  int next; /* like first_tally */
} Tally;

static const Tally *
tally_at (const GrlRelaxation *self, int number)
{
  return &g_array_index (self->tallies, Tally, number - 1);
}

static void
index_cliques (GrlRelaxation *self)
{
  for (int number = 1; number <= (int) self->tallies->len; number++)
    self->first_tally[tally_at (self, number)->member.part] = 0;
  g_array_set_size (self->tallies, 0);
  for (guint i = 0; i < self->mix->cliques->len; i++)
    for (guint k = 0; k < grl_mix_clique (self->mix, i)->members->len; k++)
      {
        GrlMember member = *grl_members_at (grl_mix_clique (self->mix, i)->members, k);
        Tally tally = { member, (int) i, self->first_tally[member.part] };

        self->first_tally[member.part] = (int) g_array_append_val (self->tallies, tally)->len;
      }
}

static void
add_column (GrlRelaxation *self, GrlCandidate *candidate)
{
  grl_lp_add_column (self->lp, &candidate->state, candidate->cost, candidate->allowed);
  grl_lp_count (self->lp, self->rows[candidate->net]);
  for (int i = 0; i < grl_ints_len (candidate->parts); i++)
    for (int number = self->first_tally[grl_ints_at (candidate->parts, i)]; number != 0;
         number = tally_at (self, number)->next)
      if (tally_at (self, number)->member.nets & GRL_NET_BIT (candidate->net))
        grl_lp_count (self->lp, grl_ints_len (self->nets) + tally_at (self, number)->clique);
}

static int
sum_least_costs (const GrlRelaxation *self)
{
  int sum = self->settled_cost;

  for (int i = 0; i < grl_ints_len (self->nets); i++)
    sum += self->least_costs[i];
  return sum;
}

static void
solve (GrlRelaxation *self, int cutoff, gboolean tightened, const GrlBudget *budget)
{
  GrlMix *mix = self->mix;
  int slack = cutoff - sum_least_costs (self);

  grl_lp_begin (self->lp);
  for (int i = 0; i < grl_ints_len (self->nets); i++)
    grl_lp_add_row (self->lp, &self->row_states[i], TRUE);
  for (guint i = 0; i < mix->cliques->len; i++)
    grl_lp_add_row (self->lp, &grl_mix_clique (mix, i)->state, FALSE);
  for (int i = 0; i < grl_ints_len (self->nets); i++)
    {
      grl_lp_add_column (self->lp, &self->idle_states[i], self->least_costs[i] + slack, TRUE);
      grl_lp_count (self->lp, i);
    }
  for (guint i = 0; i < mix->candidates->len; i++)
    add_column (self, grl_mix_candidate (mix, i));
  self->value = self->settled_cost + grl_lp_solve (self->lp, tightened, budget);
  self->work += WORK_OF_SOLVE + WORK_OF_LINE * (mix->cliques->len + mix->candidates->len);
  for (guint i = 0; i < mix->candidates->len; i++)
    {
      GrlCandidate *candidate = grl_mix_candidate (mix, i);

      candidate->idle = grl_lp_is_basic (&candidate->state) ? 0 : candidate->idle + 1;
    }
  for (guint i = 0; i < mix->cliques->len; i++)
    {
      GrlClique *clique = grl_mix_clique (mix, i);

      clique->idle = grl_lp_is_basic (&clique->state) ? clique->idle + 1 : 0;
    }
}

static gint64
to_price (const GrlRelaxation *self, double cost)
{
  return llround (CLAMP (cost * self->prices.scale, 0, GRL_PRICELESS));
}

static gint64
toll_of (const GrlRelaxation *self, const GrlClique *clique)
{
  return to_price (self, -clique->state.margin);
}

/* Adds to the tolls what the cliques and the denials charge this net, times `sign`. */
static void
charge (GrlRelaxation *self, int net, int sign)
{
  for (guint i = 0; i < self->mix->cliques->len; i++)
    {
      const GrlClique *clique = grl_mix_clique (self->mix, i);
      gint64 toll = clique->state.margin < 0 ? toll_of (self, clique) : 0;

      for (guint k = 0; toll > 0 && k < clique->members->len; k++)
        if (grl_members_at (clique->members, k)->nets & GRL_NET_BIT (net))
          self->prices.tolls[grl_members_at (clique->members, k)->part] += sign * toll;
    }
  for (guint i = 0; i < self->denials->len; i++)
    if (grl_uses_at (self->denials, (int) i)->net == net)
      self->prices.tolls[grl_uses_at (self->denials, (int) i)->part] += sign * GRL_PRICELESS;
}

/* Returns the price that no route of the net is below, and adds its tree if that is cheap enough.
 */
static int
shop (GrlRelaxation *self, int net, gint64 limit, const GrlBudget *budget)
{
  GArray *parts;
  int price;

  self->prices.net = net;
  charge (self, net, +1);
  price = grl_steiner_find (self->steiner, (int) CLAMP (limit, 0, GRL_PRICELESS), &parts, budget);
  charge (self, net, -1);
  if (parts != NULL)
    g_array_append_val (
        self->mix->candidates,
        ((GrlCandidate){ net, grl_mesh_sum_costs (self->mesh, parts), parts, TRUE }));
  return price;
}

static int
round_up (const GrlRelaxation *self, double cost)
{
  return (int) MIN (ceil (cost / self->mesh->granule) * self->mesh->granule, G_MAXINT);
}

/* A legal routing uses each clique at most once, so it pays no more in tolls than their sum. Its
 * cost is thus at least the price of each net's cheapest tree, less that sum. No term is negative
 * but the sum, so the bound holds even if time runs out before the last net.
 *
 * A tree must gain a little more than the tolls can have lost in rounding, or it would be found for
 * ever. */
static int
shop_for_all (GrlRelaxation *self, const GrlBudget *budget)
{
  const int least_gain = 16;
  gint64 sum = 0;

  for (guint i = 0; i < self->mix->cliques->len; i++)
    sum -= toll_of (self, grl_mix_clique (self->mix, i));
  for (int i = 0; i < grl_ints_len (self->nets) && !grl_budget_is_spent (budget); i++)
    sum += shop (self, grl_ints_at (self->nets, i),
                 to_price (self, self->row_states[i].margin) - least_gain, budget);
  return round_up (self, self->settled_cost + (double) MAX (sum, 0) / self->prices.scale);
}

static void
replace_mix (GrlRelaxation *self, GrlMix *mix)
{
  grl_mix_unref (self->mix);
  self->mix = mix;
  index_cliques (self);
}

gboolean
grl_relaxation_tighten (GrlRelaxation *self, int *bound, int cutoff, int rounds,
                        const GrlBudget *budget)
{
  gboolean tightened = TRUE;

  for (int round = 0; round < rounds; round++)
    {
      guint n_candidates = self->mix->candidates->len;

      solve (self, cutoff, tightened, budget);
      /* The bound never passes the value of the mix, so trees are only sought while it can rise. */
      if (round_up (self, self->value - GRL_NO_SHARE) > *bound)
        {
          int found = shop_for_all (self, budget);

          *bound = MAX (*bound, found);
        }
      if (*bound >= cutoff || grl_budget_is_spent (budget))
        return *bound >= cutoff;
      tightened = self->mix->candidates->len == n_candidates;
      if (!tightened)
        continue;
      if (grl_mix_add_cliques (self->mix, self->mesh) == 0)
        return TRUE;
      replace_mix (self, grl_mix_copy (self->mix, PATIENCE));
    }
  return FALSE;
}

static gboolean
is_allowed (const GrlRelaxation *self, const GrlCandidate *candidate)
{
  for (int i = 0; i < grl_ints_len (candidate->parts); i++)
    if (!grl_user_admits (self->prices.users[grl_ints_at (candidate->parts, i)], candidate->net))
      return FALSE;
  for (guint i = 0; i < self->denials->len; i++)
    {
      const GrlUse *denial = grl_uses_at (self->denials, (int) i);

      if (denial->net == candidate->net && grl_ints_search (candidate->parts, denial->part) >= 0)
        return FALSE;
    }
  return TRUE;
}

void
grl_relaxation_enter (GrlRelaxation *self, const GrlMix *mix, const GArray *choices)
{
  memcpy (self->prices.users, self->open_users, self->mesh->n_parts * sizeof (int));
  g_array_set_size (self->denials, 0);
  for (guint i = 0; choices != NULL && i < choices->len; i++)
    {
      GrlChoice choice = g_array_index (choices, GrlChoice, i);

      if (choice.claims)
        grl_mesh_claim_any (self->mesh, self->prices.users, choice.net, choice.parts,
                            choice.n_parts);
      for (int k = 0; !choice.claims && k < choice.n_parts; k++)
        g_array_append_val (self->denials, ((GrlUse){ choice.parts[k], choice.net }));
    }
  replace_mix (self, grl_mix_copy (mix, PATIENCE));
  for (guint i = 0; i < self->mix->candidates->len; i++)
    grl_mix_candidate (self->mix, i)->allowed = is_allowed (self, grl_mix_candidate (self->mix, i));
}

static void
settle_others (GrlRelaxation *self, const GPtrArray *layout)
{
  GrlMesh *mesh = self->mesh;

  memcpy (self->open_users, mesh->users, mesh->n_parts * sizeof (int));
  self->settled_cost = 0;
  for (int net = 0; net < mesh->graph->n_nets; net++)
    if (!grl_ints_contain (self->nets, net))
      {
        const GArray *parts = layout->pdata[net];

        self->settled_cost += grl_mesh_sum_costs (mesh, parts);
        for (int i = 0; i < grl_ints_len (parts); i++)
          if (grl_mesh_part_matters (mesh, grl_ints_at (parts, i)))
            grl_mesh_claim (mesh, self->open_users, net, grl_ints_at (parts, i));
      }
}

int
grl_relaxation_focus (GrlRelaxation *self, const GArray *nets, const GPtrArray *layout,
                      const GrlBudget *budget)
{
  g_autoptr (GrlMix) empty = grl_mix_new ();
  int scale = self->prices.scale;

  g_array_append_vals (g_array_set_size (self->nets, 0), nets->data, nets->len);
  settle_others (self, layout);
  self->work += self->mesh->n_parts / PARTS_PER_WORK;
  grl_relaxation_enter (self, empty, NULL);
  for (int i = 0; i < grl_ints_len (nets); i++)
    {
      int net = grl_ints_at (nets, i), cost = grl_mesh_sum_costs (self->mesh, layout->pdata[net]);

      self->rows[net] = i;
      self->row_states[i] = self->idle_states[i] = (GrlLpState){ 0 };
      self->least_costs[i] = grl_budget_is_spent (budget)
                                 ? 0
                                 : shop (self, net, (gint64) cost * scale, budget) / scale;
      g_array_append_val (self->mix->candidates,
                          ((GrlCandidate){ net, cost, g_array_ref (layout->pdata[net]), TRUE }));
    }
  return sum_least_costs (self);
}

gboolean
grl_relaxation_round (const GrlRelaxation *self, GPtrArray *layout)
{
  g_autofree double *largest = g_new0 (double, self->nets->len);
  guint n_routed = 0;

  for (guint i = 0; i < self->mix->candidates->len; i++)
    {
      const GrlCandidate *candidate = grl_mix_candidate (self->mix, i);
      double *share = &largest[self->rows[candidate->net]];

      if (candidate->state.value <= *share + GRL_NO_SHARE)
        continue;
      n_routed += *share == 0;
      *share = candidate->state.value;
      grl_layout_set (layout, candidate->net, g_array_ref (candidate->parts));
    }
  return n_routed == self->nets->len;
}

gint64
grl_relaxation_get_work (const GrlRelaxation *self)
{
  return self->work + grl_steiner_get_work (self->steiner) / LABELS_PER_WORK;
}

GrlRelaxation *
grl_relaxation_new (GrlMesh *mesh, int most)
{
  GrlRelaxation *self = g_new (GrlRelaxation, 1);
  int n_nets = mesh->graph->n_nets;

  *self = (GrlRelaxation){
    .mesh = mesh,
    .prices = { .scale = CLAMP (GRL_PRICELESS / (most + 1), 1, FINEST_SCALE),
                .tolls = g_new (gint64, mesh->n_parts),
                .users = g_new (int, mesh->n_parts) },
    .lp = grl_lp_new (),
    .nets = grl_ints_new (),
    .rows = g_new (int, n_nets),
    .open_users = g_new (int, mesh->n_parts),
    .least_costs = g_new (int, n_nets),
    .row_states = g_new (GrlLpState, n_nets),
    .idle_states = g_new (GrlLpState, n_nets),
    .denials = g_array_new (FALSE, FALSE, sizeof (GrlUse)),
    .mix = grl_mix_new (),
    .first_tally = g_new0 (int, mesh->n_parts),
    .tallies = g_array_new (FALSE, FALSE, sizeof (Tally)),
  };
  for (int part = 0; part < mesh->n_parts; part++)
    self->prices.tolls[part] = (gint64) mesh->costs[part] * self->prices.scale;
  self->steiner = grl_steiner_new (mesh, &self->prices);
  return self;
}

void
grl_relaxation_free (GrlRelaxation *self)
{
  grl_steiner_free (self->steiner);
  g_array_unref (self->tallies);
  g_free (self->first_tally);
  grl_mix_unref (self->mix);
  g_array_unref (self->denials);
  g_free (self->idle_states);
  g_free (self->row_states);
  g_free (self->least_costs);
  g_free (self->open_users);
  g_free (self->rows);
  g_array_unref (self->nets);
  grl_lp_free (self->lp);
  g_free (self->prices.users);
  g_free (self->prices.tolls);
  g_free (self);
}
