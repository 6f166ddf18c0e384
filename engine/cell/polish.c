#include "cell/polish.h"

#include "cell/native.h"

#include <math.h>

#define LEAST_DETOUR 3
#define TRACK_CONFLICTS 1000 /* for each step of effort, like those of a window */
#define PLACEMENTS_PER_EFFORT 3

/* The length is shortened in a window that sweeps over the cell, with the metal outside it kept. */
#define WINDOW_COLUMNS 10
#define WINDOW_STRIDE 5
#define WINDOW_CONFLICTS 200

typedef struct
{
  const GrlFolding *folding;
  int detour, effort;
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
  int tracks = grl_cell_spec_get (self->spec, GRL_OPTION_TRACKS);

  if (!wants_access (folding))
    return;
  formula = grl_cell_formula_new (folding, self->placement.width, all_kept);
  terms = grl_cell_formula_inaccessibility (formula);
  self->access = 2 - (double) descend (formula, terms, 2 * tracks - 1, -1, &same, NULL) / tracks;
}

static int
inaccessibility (const GrlCellLayout *layout)
{
  return (int) lround ((2 - layout->access) * grl_cell_spec_get (layout->spec, GRL_OPTION_TRACKS));
}

/* Takes `layout`, which may be NULL. */
static gboolean
offer (Polisher *self, GrlCellLayout *layout)
{
  g_autoptr (GrlCellLayout) loser = layout;

  if (layout == NULL || layout == self->best)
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
  int most_tracks = self->best->m2_tracks - 1, conflicts = TRACK_CONFLICTS * self->effort;
  gboolean is_native = grl_cell_spec_is_native (self->folding->spec);
  GrlCellLayout *layout = NULL;

  if (is_native)
    descend (formula, tracks, most_tracks, conflicts, &layout, self->budget);
  if (wants_access (self->folding))
    {
      g_autoptr (GArray) terms = grl_cell_formula_inaccessibility (formula);
      int worst = 2 * grl_cell_spec_get (self->folding->spec, GRL_OPTION_TRACKS);

      descend (formula, terms, layout != NULL ? worst : inaccessibility (self->best) - 1, conflicts,
               &layout, self->budget);
      if (layout != NULL)
        most_tracks = layout->m2_tracks - 1;
    }
  if (!is_native)
    descend (formula, tracks, most_tracks, conflicts, &layout, self->budget);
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

/* Makes the sum smaller than it is in `*layout`, if that can be done soon. */
static void
lessen (const Polisher *self, GrlCellFormula *formula, const GArray *terms, GrlCellLayout **layout)
{
  int conflicts = WINDOW_CONFLICTS * self->effort;

  grl_cell_formula_assume_routing (formula, (*layout)->routing);
  if (grl_sat_solve (formula->sat, conflicts, self->budget) == GRL_SAT)
    descend (formula, terms, grl_sat_sum (formula->sat, terms) - 1, conflicts, layout,
             self->budget);
}

/* The vias and then the wires, each by itself, go far faster than their weighted sum. */
static GrlCellLayout *
improve_window (const Polisher *self, const GrlCellLayout *start, int first_column, int m2_row)
{
  int n_columns = grl_placement_n_columns (&start->placement);
  GrlCellScope scope = { &start->placement, self->detour, start->routing,
                         start->frame.cols[first_column],
                         start->frame.cols[MIN (first_column + WINDOW_COLUMNS, n_columns - 1)] };
  g_autoptr (GrlCellFormula) formula =
      grl_cell_formula_new (self->folding, start->placement.width, scope);
  gboolean is_geared = start->frame.problem->grid->n_cols > n_columns;
  g_autoptr (GArray) tracks = grl_cell_formula_m2_tracks (formula);
  g_autoptr (GArray) vias = grl_cell_formula_vias (formula, 1);
  gboolean is_native = grl_cell_spec_is_native (start->spec);
  g_autoptr (GArray) wires = grl_cell_formula_wires (formula, m2_row, is_geared ? 2 : 1);
  GrlCellLayout *layout = grl_cell_layout_ref (start);

  hold (formula, tracks, self->best->m2_tracks);
  if (wants_access (self->folding))
    {
      g_autoptr (GArray) terms = grl_cell_formula_inaccessibility (formula);

      hold (formula, terms, inaccessibility (self->best));
      if (is_native && m2_row == GRL_EVERY_WIRE)
        lessen (self, formula, terms, &layout);
    }
  if (m2_row == GRL_EVERY_WIRE)
    lessen (self, formula, vias, &layout);
  lessen (self, formula, wires, &layout);
  return layout;
}

static gboolean
has_window (const Polisher *self, int first_column)
{
  int last_column = grl_placement_n_columns (&self->best->placement) - 1;

  return (first_column == 0 || first_column + WINDOW_COLUMNS - WINDOW_STRIDE < last_column)
         && !grl_budget_is_spent (self->budget);
}

static gboolean
shorten (Polisher *self)
{
  gboolean improved = FALSE;

  for (int first = 0; has_window (self, first); first += WINDOW_STRIDE)
    improved |= offer (self, improve_window (self, self->best, first, GRL_EVERY_WIRE));
  return improved;
}

/* Whether there is M2 on the row between these columns of the devices. */
static gboolean
has_m2 (const GrlCellLayout *layout, int row, int first_column, int last_column)
{
  last_column = MIN (last_column, grl_placement_n_columns (&layout->placement) - 1);
  for (int i = 0; i < grl_routing_n_wires (layout->routing); i++)
    {
      GrlRun run = grl_routing_wire (layout->routing, i)->run;

      if (run.layer == GRL_LAYER_M2 && run.row0 == row
          && run.col1 > layout->frame.cols[first_column]
          && run.col0 < layout->frame.cols[last_column])
        return TRUE;
    }
  return FALSE;
}

/* Pushes the wires off each track of M2 in turn, and keeps the result if that frees the track. */
static gboolean
vacate_tracks (Polisher *self)
{
  gboolean improved = FALSE;

  for (int row = 1; row <= self->best->frame.tracks; row++)
    {
      GrlCellLayout *layout = grl_cell_layout_ref (self->best);

      for (int first = 0; has_window (self, first); first += WINDOW_STRIDE)
        if (has_m2 (layout, row, first, first + WINDOW_COLUMNS))
          {
            g_autoptr (GrlCellLayout) before = layout;

            layout = improve_window (self, before, first, row);
          }
      improved |= offer (self, layout);
    }
  return improved;
}

GrlCellLayout *
grl_cell_layout_polish (const GrlFolding *folding, const GrlFind *find, int effort,
                        const GrlBudget *budget)
{
  const GrlCellLayout *found = find->layout;
  Polisher self = { folding, MAX (find->detour, LEAST_DETOUR), effort,
                    grl_cell_layout_new (found->spec, &found->placement, found->routing), budget };

  grl_cell_layout_rate_access (self.best, folding);
  try_placements (&self, find->placer, PLACEMENTS_PER_EFFORT * (effort - 1));
  for (int sweep = 0; sweep < effort; sweep++)
    {
      gboolean has_fewer_tracks = vacate_tracks (&self);

      if (!shorten (&self) && !has_fewer_tracks)
        break;
    }
  return self.best;
}
