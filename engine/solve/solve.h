/* Decides whether a problem can be routed. */
#pragma once

#include "base/budget.h"
#include "model/answer.h"

/* `previous` may be NULL, or the answer to a problem that is a few edits away: what still holds of
 * it is reused. The verdict is unknown only if the budget was spent. The same arguments give the
 * same answer in every run, on any number of threads. */
GrlAnswer *grl_solve (const GrlProblem *problem, const GrlAnswer *previous,
                      const GrlBudget *budget);
