/* Exact line ends: a second look at a window of a design that cannot be routed on its grid.
 *
 * Vias and bends keep to the grid's sites, while wires may end anywhere on the manufacturing grid.
 * What is found comes back as an ordinary problem with further sites, and a routing of it that the
 * checker has passed. */
#pragma once

#include "base/budget.h"
#include "model/answer.h"

/* A new reference to `answer`: grl_solve has taken the second look already. */
GrlAnswer *grl_answer_refine (const GrlAnswer *answer, const GrlBudget *budget);

/* The same metal on a grid that has every site of `from`. On any other grid of that window, the
 * nearest that its sites allow. */
GrlRouting *grl_routing_carry (const GrlRouting *routing, const GrlGrid *from, const GrlGrid *to);
