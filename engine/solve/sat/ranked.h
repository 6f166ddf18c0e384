/* Ranked objectives over clauses, by z3's optimiser. */
#pragma once

#include "solve/sat/count.h"

typedef struct
{
  GrlOutcome outcome;
  int n_optimal;   /* how many objectives, from the first on, are proved to be at their least */
  gboolean *model; /* by variable, after GRL_SAT; the caller frees it */
} GrlRanked;

/* Satisfies `clauses`, as grl_sat_record leaves them, over the variables up to `n_vars`, and makes
 * each of `objectives` (arrays of GrlTerm) as small as those before it allow. When the budget ends
 * it early, the model is that of the last objective that was settled. */
GrlRanked grl_ranked_minimize (const GArray *clauses, int n_vars, GArray *const *objectives,
                               int n_objectives, const GrlBudget *budget);

static inline gboolean
grl_ranked_value (const GrlRanked *self, int literal)
{
  return self->model[ABS (literal)] == (literal > 0);
}
