/* One try at a problem, on the sites that it has. */
#pragma once

#include "solve/decide.h"
#include "solve/options.h"

typedef struct
{
  GrlAnswer *answer;
  const GrlSolveOptions *options;
  const GrlBudget *budget;
  const GrlAnswer *last_routable; /* or NULL */
  GrlConflict *last_conflict;     /* if the problem still has it; or NULL */
  gboolean only_pins_differ;      /* from the last routable problem */

  /* The decision that found no routing on these sites, or NULL. It is no verdict yet. */
  GrlDecision *refuted;
} GrlAttempt;

/* Either the answer has a verdict, or there is a refutation, or the effort was not enough. */
GrlAttempt grl_attempt_run (const GrlProblem *problem, const GrlSolveOptions *options,
                            const GrlBudget *budget);
void grl_attempt_clear (GrlAttempt *self);

/* Makes the refutation the answer's verdict, with a conflict unless `detail` asks for none. The
 * verdict stays unknown if `budget` is spent before the conflict's class is known. */
void grl_attempt_conclude (GrlAttempt *self, GrlDetail detail, const GrlBudget *budget);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlAttempt, grl_attempt_clear)
