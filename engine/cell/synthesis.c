#include "cell/synthesis.h"

#include "cell/encode/baseline.h"
#include "cell/explain/cell-steps.h"
#include "cell/explain/diagnose.h"
#include "cell/polish.h"
#include "cell/verify.h"

#include <glib/gi18n-lib.h>
#include <time.h>

/* Past twice the bound and this much more, further room no longer makes a cell easier to route. */
#define SPARE_WIDTH 4

/* While there is no layout, each round looks at this many more widths than the one before. */
#define WIDTHS_PER_ROUND 4

/* Of the time left, what the search for a narrower layout may take from the polish. */
#define NARROWING_SHARE 0.8

/* For each step of effort, of the last try at the narrowest open width when a limited search fails.
 */
#define LAST_CONFLICTS 50000

typedef struct
{
  GrlSynthesis *result;
  GrlCellSearch *search;
  GrlFind find;
  int max_width, n_rounds; /* of the search for a first layout */
} Synthesizer;

/* A layout fits every greater width, with its spare gates at the right. So a refutation at one
 * width holds for all below it, and a layout whose width is the lower bound is the narrowest. Only
 * the diffusion graph, a placer that left nothing out, and the whole formula ever refute a width:
 * to fail at routing a few placements is GRL_UNKNOWN. */
static GrlOutcome
note (Synthesizer *self, int width, GrlOutcome outcome)
{
  if (outcome == GRL_UNSAT)
    self->result->lower_bound = MAX (self->result->lower_bound, width + 1);
  return outcome;
}

static gboolean
is_settled (const Synthesizer *self)
{
  return self->find.layout != NULL || self->result->lower_bound > self->max_width;
}

static void
find_first (Synthesizer *self, const GrlBudget *budget)
{
  for (int round = 0; round < self->n_rounds; round++)
    for (int width = MAX (self->result->lower_bound, self->result->spec->width);
         width <= MIN (self->max_width, MAX (self->result->lower_bound, self->result->spec->width)
                                            + WIDTHS_PER_ROUND * (round + 2))
         && !is_settled (self) && !grl_budget_is_spent (budget);
         width++)
      note (self, width, grl_cell_search_try (self->search, width, round, &self->find, budget));
}

/* Only the width just below the best needs a proof, which then holds for all the narrower ones. */
static void
narrow (Synthesizer *self, int effort, const GrlBudget *budget)
{
  GrlBudget share = grl_budget_share (budget, NARROWING_SHARE * grl_budget_get_seconds (budget));
  int width = self->find.layout->placement.width - 1;
  g_auto (GrlFind) unwanted = { NULL };

  if (self->result->spec->width != 0)
    note (self, width,
          grl_cell_search_decide (self->search, width, MIN (effort, 2), &unwanted, &share));
  else
    while (note (self, width,
                 grl_cell_search_decide (self->search, width, effort, &self->find, &share))
           == GRL_SAT)
      width--;
}

static void
search_with_cadical (Synthesizer *self, int effort, const GrlBudget *budget)
{
  GrlBudget share = grl_budget_share (
      budget, self->n_rounds < GRL_N_ROUNDS ? grl_budget_get_seconds (budget) / 2 : 0);
  int width;

  grl_budget_report (budget, _ ("Placing and routing"), -1);
  find_first (self, &share);
  /* So that there is more to say than that the transistors do not fit. */
  width = MAX (self->result->lower_bound, self->result->spec->width);
  if (!is_settled (self))
    note (self, width,
          grl_cell_search_solve_whole (self->search, width, LAST_CONFLICTS * effort, &self->find,
                                       &share));
  if (self->find.layout == NULL)
    return;
  grl_budget_report (budget, _ ("Trying narrower cells"), -1);
  if (self->find.layout->placement.width > self->result->lower_bound)
    narrow (self, effort, budget);
  grl_budget_report (budget, _ ("Shortening the wires"), -1);
  self->result->layout = grl_cell_layout_polish (grl_cell_search_get_folding (self->search),
                                                 &self->find, effort, budget);
}

/* A layout that fails its checks is a fault of ours, and no answer. */
static void
verify (GrlSynthesis *self)
{
  g_autoptr (GPtrArray) faults = grl_cell_layout_verify (self->layout);

  if (faults->len == 0)
    return;
  g_critical ("the layout of %s is wrong: %s", self->spec->netlist->name,
              (char *) faults->pdata[0]);
  g_clear_pointer (&self->layout, grl_cell_layout_unref);
}

static double
read_ms (clockid_t clock)
{
  struct timespec now;

  clock_gettime (clock, &now);
  return (double) now.tv_sec * 1e3 + (double) now.tv_nsec / 1e6;
}

GrlSynthesis *
grl_synthesize (const GrlCellSpec *spec, GrlSynthesisOptions options, const GrlBudget *budget)
{
  double start = read_ms (CLOCK_MONOTONIC), cpu_start = read_ms (CLOCK_THREAD_CPUTIME_ID);
  g_autoptr (GrlCellSearch) search = grl_cell_search_new (spec);
  const GrlFolding *folding = grl_cell_search_get_folding (search);
  GrlSynthesis *result = g_atomic_rc_box_new0 (GrlSynthesis);
  int effort = CLAMP (options.effort, 1, GRL_MAX_EFFORT);
  Synthesizer self = { result, search, .max_width = spec->width,
                       .n_rounds = options.spare_width > 0 ? effort : GRL_N_ROUNDS };

  result->spec = grl_cell_spec_ref (spec);
  result->lower_bound = grl_folding_bound_width (folding);
  if (spec->width == 0)
    self.max_width = MIN (
        result->lower_bound
            + (options.spare_width > 0 ? options.spare_width : result->lower_bound + SPARE_WIDTH),
        GRL_MAX_CELL_WIDTH);
  if (options.solver == GRL_SOLVER_Z3)
    grl_synthesis_run_z3 (result, folding, self.max_width, budget);
  else
    search_with_cadical (&self, effort, budget);
  grl_find_clear (&self.find);

  if (result->layout != NULL)
    verify (result);
  g_assert (result->layout == NULL || result->layout->placement.width >= result->lower_bound);
  if (result->layout != NULL)
    result->verdict = GRL_VERDICT_ROUTABLE;
  else if (result->lower_bound > self.max_width)
    result->verdict = GRL_VERDICT_UNROUTABLE;
  if (result->layout == NULL && !options.no_conflict
      && (result->verdict == GRL_VERDICT_UNROUTABLE || options.spare_width > 0))
    result->conflict =
        grl_cell_diagnose (spec, MIN (result->lower_bound - 1, self.max_width), effort, budget);
  result->steps = grl_cell_steps_new (result, budget);
  result->ms = read_ms (CLOCK_MONOTONIC) - start;
  result->cpu_ms = read_ms (CLOCK_THREAD_CPUTIME_ID) - cpu_start;
  return result;
}

GrlSynthesis *
grl_synthesis_ref (const GrlSynthesis *self)
{
  return g_atomic_rc_box_acquire ((GrlSynthesis *) self);
}

static void
clear (gpointer data)
{
  GrlSynthesis *self = data;

  grl_cell_spec_unref (self->spec);
  g_clear_pointer (&self->layout, grl_cell_layout_unref);
  g_clear_pointer (&self->conflict, grl_cell_conflict_free);
  g_clear_pointer (&self->steps, grl_cell_steps_free);
}

void
grl_synthesis_unref (GrlSynthesis *self)
{
  g_atomic_rc_box_release_full (self, clear);
}
