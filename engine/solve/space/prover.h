/* Asks of a window what geometry alone can settle: whether a net is shut in, or more nets must pass
 * some gaps than fit. docs/free-space.md has the method. */
#pragma once

#include "solve/options.h"

/* A conflict of that strength whose proof the checker has passed, or NULL. It has no text yet, and
 * is `minimal` only in that the proof needs each member. Verdicts come from the prover below. */
GrlConflict *grl_prove (const GrlProblem *problem, GrlHolds holds, const GrlBudget *budget);

/* One for each solve. It costs nothing until it is asked. */
struct _GrlProver
{
  const GrlProblem *problem;
  const GrlSolveOptions *options;
  const GrlBudget *budget;
  gboolean was_asked;
  GrlConflict *conflict; /* once it has refuted the window */
};

/* Whether the window has no routing on any grid. `self` may be NULL. */
gboolean grl_prover_refutes (GrlProver *self);

/* The answer of the last solve, if it has a proof that holds still; otherwise NULL. */
GrlAnswer *grl_prover_recall (GrlProver *self);

/* Takes over what the search came to, and gives the answer to hand on. That has a proof if there is
 * one, and one for any router if there is such. */
GrlAnswer *grl_prover_conclude (GrlProver *self, GrlAnswer *answer);

/* The method of an answer that was proved on free space. */
#define GRL_METHOD_FREE_SPACE "free-space"
