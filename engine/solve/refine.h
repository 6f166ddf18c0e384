/* More sites for a window of a design that has no routing on those it has. Each function takes the
 * causes of a refutation. */
#pragma once

#include "model/cause.h"
#include "solve/exact/linear.h"

/* What one solve keeps from round to round. */
typedef struct
{
  GrlLinear *linear;
  const GrlBudget *budget;
  GArray *members; /* of every conflict so far */
  GrlBox trouble;  /* around the pins that have been short of access */
} GrlRefiner;

/* The problem with every kind of access point on and between the pins that have been among the
 * causes, or NULL if it has them all. */
GrlProblem *grl_refine_access (GrlRefiner *self, const GrlProblem *problem, const GArray *causes);

/* Whether line ends off the grid let the nets of every conflict so far be routed, among all
 * obstacles and under all rules. If GRL_SAT, `finer` receives the problem with sites for them. */
GrlOutcome grl_refine_ends (GrlRefiner *self, const GrlProblem *problem, GrlQuestion question,
                            const GArray *causes, GrlProblem **finer);

/* The same for the causes alone. */
GrlOutcome grl_refine_ends_alone (GrlRefiner *self, const GrlProblem *problem, GrlQuestion question,
                                  const GArray *causes, GrlProblem **finer);
