#include "cell/polish.h"

#include <math.h>

#define LEAST_DETOUR 3
#define TRACK_CONFLICTS 1500
#define PLACEMENTS_PER_EFFORT 3

/* The length is shortened in a window that sweeps over the cell, with the metal outside it kept. */
#define WINDOW_COLUMNS 10
#define WINDOW_CONFLICTS 300

typedef struct
{
  const GrlFolding *folding;
  int detour;
  GrlCellLayout *best;
  const GrlBudget *budget;
} Polisher;

static gboolean
wants_access (const GrlFolding *folding)
{
  return grl_cell_spec_get (folding->spec, GRL_OPTION_ACCESS);
}

static void
hold (GrlCellFormula *formula, const GArray *terms, int bound)
{
  g_autoptr (GArray) counter = grl_sat_count (formula->sat, terms, bound);

  grl_sat_clause (formula->sat, grl_count_at_most (counter, bound));
}

/* Finds layouts in which the sum is at most `bound` and then ever smaller, and holds the formula to
 * the last. Gives that sum, or `bound` + 1 if there was none. */
static int
descend (GrlCellFormula *formula, const GArray *terms, int bound, int conflicts,
         GrlCellLayout **layout, const GrlBudget *budget)
{
  g_autoptr (GArray) counter = grl_sat_count (formula->sat, terms, bound + 1);

  for (; bound >= 0; bound = grl_sat_sum (formula->sat, terms) - 1)
    {
      grl_sat_assume (formula->sat, grl_count_at_most (counter, bound));
      if (grl_sat_solve (formula->sat, conflicts, budget) != GRL_SAT)
        break;
      g_clear_pointer (layout, grl_cell_layout_unref);
      *layout = grl_cell_formula_read (formula, formula->frame.width);
    }
  grl_sat_clause (formula->sat, grl_count_at_most (counter, bound + 1));
  return bound + 1;
}

void
grl_cell_layout_rate_access (GrlCellLayout *self, const GrlFolding *folding)
{
  GrlCellScope all_kept = { &self->placement, GRL_ANY_DETOUR, self->routing, 0, -1 };
  g_autoptr (GrlCellFormula) formula = NULL;
  g_autoptr (GrlCellLayout) same = NULL;
  g_autoptr (GArray) terms = NULL;
  int tracks = self->frame.tracks;

  if (!wants_access (folding))
    return;
  formula = grl_cell_formula_new (folding, self->placement.width, all_kept);
  terms = grl_cell_formula_inaccessibility (formula);
  self->access = 2 - (double) descend (formula, terms, 2 * tracks - 1, -1, &same, NULL) / tracks;
}

static int
inaccessibility (const GrlCellLayout *layout)
{
  return (int) lround ((2 - layout->access) * layout->frame.tracks);
}

/* Takes `layout`, which may be NULL. */
static gboolean
offer (Polisher *self, GrlCellLayout *layout)
{
  g_autoptr (GrlCellLayout) loser = layout;

  if (layout == NULL)
    return FALSE;
  grl_cell_layout_rate_access (layout, self->folding);
  if (!grl_cell_layout_is_better (layout, self->best))
    return FALSE;
  loser = self->best;
  self->best = layout;
  return TRUE;
}

/* Routes a placement afresh, for better access or fewer M2 tracks than the best so far. */
static void
reroute (Polisher *self, const GrlPlacement *placement)
{
  g_autoptr (GrlCellFormula) formula = grl_cell_formula_new (
      self->folding, placement->width, (GrlCellScope){ placement, self->detour });
  g_autoptr (GArray) tracks = grl_cell_formula_m2_tracks (formula);
  int most_tracks = self->best->m2_tracks - 1;
  GrlCellLayout *layout = NULL;

  if (wants_access (self->folding))
    {
      g_autoptr (GArray) terms = grl_cell_formula_inaccessibility (formula);

      descend (formula, terms, inaccessibility (self->best) - 1, TRACK_CONFLICTS, &layout,
               self->budget);
      if (layout != NULL)
        most_tracks = layout->m2_tracks - 1;
    }
  descend (formula, tracks, most_tracks, TRACK_CONFLICTS, &layout, self->budget);
  offer (self, layout);
}

static gboolean
has_room_to_improve (const Polisher *self)
{
  return (self->best->m2_tracks > 0 || (wants_access (self->folding) && self->best->access < 2))
         && !grl_budget_is_spent (self->budget);
}

static void
try_placements (Polisher *self, GrlPlacerOptions options, int n_placements)
{
  GrlPlacement placement = self->best->placement;
  g_autoptr (GrlPlacer) placer = NULL;

  if (has_room_to_improve (self))
    reroute (self, &placement);
  for (int i = 0; i < n_placements && has_room_to_improve (self); i++)
    {
      if (placer == NULL)
        placer = grl_placer_new (self->folding, placement.width, options, self->budget);
      if (grl_placer_next (placer, &placement)
          && memcmp (&placement, &self->best->placement, sizeof placement) != 0)
        reroute (self, &placement);
    }
}

static gboolean
shorten (Polisher *self, int first_column, int last_column)
{
  const GrlCellLayout *best = self->best;
  GrlCellScope scope = { &best->placement, self->detour, best->routing,
                         best->frame.cols[first_column], best->frame.cols[last_column] };
  g_autoptr (GrlCellFormula) formula =
      grl_cell_formula_new (self->folding, best->placement.width, scope);
  g_autoptr (GArray) tracks = grl_cell_formula_m2_tracks (formula);
  gboolean is_geared =
      best->frame.problem->grid->n_cols > grl_placement_n_columns (&best->placement);
  g_autoptr (GArray) lengths = grl_cell_formula_length (formula, is_geared ? 2 : 1);
  GrlCellLayout *layout = NULL;

  hold (formula, tracks, best->m2_tracks);
  if (wants_access (self->folding))
    {
      g_autoptr (GArray) terms = grl_cell_formula_inaccessibility (formula);

      hold (formula, terms, inaccessibility (best));
    }
  grl_cell_formula_assume_routing (formula, best->routing);
  if (grl_sat_solve (formula->sat, WINDOW_CONFLICTS, self->budget) == GRL_SAT)
    descend (formula, lengths, grl_sat_sum (formula->sat, lengths) - 1, WINDOW_CONFLICTS, &layout,
             self->budget);
  return offer (self, layout);
}

static gboolean
sweep (Polisher *self)
{
  int last = grl_placement_n_columns (&self->best->placement) - 1;
  gboolean improved = FALSE;

  for (int first = 0; !grl_budget_is_spent (self->budget); first += WINDOW_COLUMNS / 2)
    {
      improved |= shorten (self, first, MIN (first + WINDOW_COLUMNS, last));
      if (first + WINDOW_COLUMNS >= last)
        break;
    }
  return improved;
}

GrlCellLayout *
grl_cell_layout_polish (const GrlFolding *folding, const GrlFind *find, int effort,
                        const GrlBudget *budget)
{
  const GrlCellLayout *found = find->layout;
  Polisher self = { folding, MAX (find->detour, LEAST_DETOUR),
                    grl_cell_layout_new (found->spec, &found->placement, found->routing), budget };

  grl_cell_layout_rate_access (self.best, folding);
  try_placements (&self, find->placer, PLACEMENTS_PER_EFFORT * (effort - 1));
  for (int i = 0; i < effort && sweep (&self); i++)
    continue;
  return self.best;
}
