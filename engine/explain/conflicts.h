/* All the trouble in a problem, not only the first that was found. */
#pragma once

#include "base/budget.h"
#include "model/answer.h"

/* Called on the searching thread, for each conflict in turn. */
typedef void (*GrlConflictFunc) (const GrlConflict *conflict, gpointer data);

/* An array of GrlConflict: the answer's, and then more that share no net with those before them.
 * `rest` receives the verdict on the problem without all their nets: routable, unless the budget
 * was spent. `found` may be NULL. */
GPtrArray *grl_find_conflicts (const GrlAnswer *answer, GrlConflictFunc found, gpointer data,
                               GrlVerdict *rest, const GrlBudget *budget);
