#include "cell/search.h"

#include "cell/native.h"

#define PLAIN_WIDTH 12 /* of the cells for which the rounds below are sized */

typedef struct
{
  int beam;
  int n_placements, detour, conflicts; /* to route, for each kind of placer */
  int whole_size; /* fingers × gates, up to which the whole formula is tried */
  int whole_conflicts;
} Round;

static const Round rounds[GRL_N_ROUNDS] = {
  { 200, 2, 2, 1000, 0, 0 },
  { 2000, 6, 3, 2000, 120, 10000 },
  { 10000, 20, 4, 4000, 300, 50000 },
  { 40000, 60, 6, 10000, 1000, 200000 },
  { 100000, 200, 8, 30000, 3000, 1000000 },
  { 200000, 1000, GRL_ANY_DETOUR, 100000, G_MAXINT, -1 },
};

static const GrlPlacerOptions placers[] = {
  { .thrift = 12 },
  { .thrift = 30, .partitioned = TRUE },
  { .thrift = 12, .airy = TRUE },
};

struct _GrlCellSearch
{
  GrlCellSpec *spec;
  GrlFolding folding;
  int bound;
  GrlCellFormula *whole; /* kept, with what it has learnt, for every width up to its own */
};

GrlCellSearch *
grl_cell_search_new (const GrlCellSpec *spec)
{
  GrlCellSearch *self = g_new0 (GrlCellSearch, 1);

  self->spec = grl_cell_spec_ref (spec);
  grl_folding_init (&self->folding, spec);
  self->bound = grl_folding_bound_width (&self->folding);
  return self;
}

void
grl_cell_search_free (GrlCellSearch *self)
{
  g_clear_pointer (&self->whole, grl_cell_formula_free);
  grl_cell_spec_unref (self->spec);
  g_free (self);
}

const GrlFolding *
grl_cell_search_get_folding (const GrlCellSearch *self)
{
  return &self->folding;
}

static GrlCellLayout *
route (GrlCellSearch *self, const GrlPlacement *placement, const Round *round,
       const GrlBudget *budget)
{
  g_autoptr (GrlCellFormula) formula = grl_cell_formula_new (
      &self->folding, placement->width, (GrlCellScope){ placement, round->detour });
  GrlOutcome outcome = grl_sat_solve (formula->sat, round->conflicts, budget);

  return outcome == GRL_SAT ? grl_cell_formula_read (formula, placement->width) : NULL;
}

/* A native stack has so few ways across that every part of a wide cell needs detours and conflicts
 * of its own. With a round's plain share, all its placements fail for that alone. So the most
 * promising one gets a share that grows with the width. */
static Round
widen (const GrlCellSearch *self, Round round, int width)
{
  int size = grl_cell_spec_is_native (self->spec) ? width / PLAIN_WIDTH : 0;

  round.detour += size;
  round.conflicts *= MAX (1, size * size);
  return round;
}

/* `tried` is a set of placements, as GBytes. */
static void
route_placements (GrlCellSearch *self, GrlPlacer *placer, const Round *round, GHashTable *tried,
                  GrlFind *find, const GrlBudget *budget)
{
  GrlPlacement placement;

  for (int i = 0; i < round->n_placements && find->layout == NULL && !grl_budget_is_spent (budget)
                  && grl_placer_next (placer, &placement);
       i++)
    if (g_hash_table_add (tried, g_bytes_new (&placement, sizeof placement)))
      {
        Round share = i == 0 ? widen (self, *round, placement.width) : *round;

        find->layout = route (self, &placement, &share, budget);
        find->detour = share.detour;
      }
}

static GrlOutcome
place_and_route (GrlCellSearch *self, int width, const Round *round, GrlFind *find,
                 const GrlBudget *budget)
{
  g_autoptr (GHashTable) tried =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (placers) && find->layout == NULL; i++)
    {
      g_autoptr (GrlPlacer) placer = NULL;

      if (placers[i].airy && width == self->bound)
        continue;
      find->placer = placers[i];
      find->placer.beam = round->beam;
      placer = grl_placer_new (&self->folding, width, find->placer, budget);
      if (grl_placer_is_refutation (placer))
        return GRL_UNSAT;
      route_placements (self, placer, round, tried, find, budget);
    }
  return find->layout != NULL ? GRL_SAT : GRL_UNKNOWN;
}

GrlOutcome
grl_cell_search_solve_whole (GrlCellSearch *self, int width, int max_conflicts, GrlFind *find,
                             const GrlBudget *budget)
{
  GrlOutcome outcome;

  if (grl_budget_is_spent (budget))
    return GRL_UNKNOWN;
  if (self->whole != NULL && self->whole->frame.width < width)
    g_clear_pointer (&self->whole, grl_cell_formula_free);
  if (self->whole == NULL)
    self->whole = grl_cell_formula_new (&self->folding, width, (GrlCellScope){ NULL });
  grl_sat_assume (self->whole->sat, self->whole->fits[width]);
  outcome = grl_sat_solve (self->whole->sat, max_conflicts, budget);
  if (outcome == GRL_SAT)
    {
      grl_find_clear (find);
      *find = (GrlFind){ grl_cell_formula_read (self->whole, width), placers[0], GRL_ANY_DETOUR };
      find->placer.beam = rounds[1].beam;
    }
  return outcome;
}

GrlOutcome
grl_cell_search_try (GrlCellSearch *self, int width, int round, GrlFind *find,
                     const GrlBudget *budget)
{
  int n_fingers = self->folding.rows[GRL_PMOS].n_fingers + self->folding.rows[GRL_NMOS].n_fingers;
  GrlFind found = { NULL };
  GrlOutcome outcome = GRL_UNSAT;

  g_assert (round >= 0 && round < GRL_N_ROUNDS);
  if (width >= self->bound)
    outcome = place_and_route (self, width, &rounds[round], &found, budget);
  if (outcome == GRL_UNKNOWN && n_fingers * (width - 2) < rounds[round].whole_size)
    outcome =
        grl_cell_search_solve_whole (self, width, rounds[round].whole_conflicts, &found, budget);
  if (outcome == GRL_SAT)
    {
      g_assert (found.layout != NULL);
      grl_find_clear (find);
      *find = found;
    }
  return outcome;
}

GrlOutcome
grl_cell_search_decide (GrlCellSearch *self, int width, int n_rounds, GrlFind *find,
                        const GrlBudget *budget)
{
  GrlOutcome outcome = GRL_UNKNOWN;

  for (int round = 0; round < n_rounds && outcome == GRL_UNKNOWN; round++)
    if (round == 0 || !grl_budget_is_spent (budget))
      outcome = grl_cell_search_try (self, width, round, find, budget);
  return outcome;
}
