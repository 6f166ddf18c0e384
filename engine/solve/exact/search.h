/* Looks for a routing whose line ends may lie off the grid.
 *
 * The formula proposes vias and wires under the rules that do not concern line ends. If no choice
 * of ends makes them legal, it is told which of them cannot stand together, and proposes others. */
#pragma once

#include "model/cause.h"
#include "solve/exact/linear.h"

typedef struct
{
  GrlOutcome outcome;

  /* If GRL_SAT. */
  GArray *points;      /* of GrlShape: where the wires end, as grl_problem_add_sites takes them */
  GrlProblem *problem; /* with those sites */
  GrlRouting *routing; /* of that problem */
} GrlExactRouting;

/* For the access question, each pin gets one via and a straight wire on it. */
GrlExactRouting grl_route_exactly (const GrlProblem *problem, GrlQuestion question,
                                   GrlLinear *linear, const GrlBudget *budget);
void grl_exact_routing_clear (GrlExactRouting *self);

/* Whether one of the rules among the causes could be met by moving a line end. */
gboolean grl_causes_concern_ends (const GArray *causes);
GArray *grl_causes_without_ends (const GArray *causes);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlExactRouting, grl_exact_routing_clear)
