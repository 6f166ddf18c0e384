/* Decides whether a problem can be routed. Every verdict comes from here. */
#pragma once

#include "base/budget.h"
#include "model/answer.h"

/* `previous` may be NULL, or the answer to a problem that is a few edits away: what still holds of
 * it is reused. The verdict is unknown only if the budget was spent, or the search for line ends
 * off the grid gave up. The same arguments give the same answer in every run, on any number of
 * threads.
 *
 * A window of a design may need more sites than it has, for access points or line ends. The
 * answer's problem is then a copy with those sites, in which nets, pins and obstacles keep their
 * indices. So read a routing or a conflict on the answer's problem, never on `problem`. */
GrlAnswer *grl_solve (const GrlProblem *problem, const GrlAnswer *previous,
                      const GrlBudget *budget);
