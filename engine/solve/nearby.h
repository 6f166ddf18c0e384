/* A pin edit on a large clip concerns a few nets. This spares the others being put on a board. */
#pragma once

#include "base/budget.h"
#include "model/answer.h"

/* `before` is routable, and `problem` differs from its problem only in pins. Reroutes among the
 * nets near the changed pins, and returns a routing of all nets that the checker has passed, with
 * the step that found it. NULL proves nothing. */
GrlRouting *grl_reroute_nearby (const GrlAnswer *before, const GrlProblem *problem,
                                const char **method, const GrlBudget *budget);
