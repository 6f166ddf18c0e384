/* The least-cost routing, with a proof. */
#pragma once

#include "base/budget.h"
#include "model/answer.h"

/* Called on the optimiser's thread, with an answer that it may take a reference to. */
typedef void (*GrlAnswerFunc) (const GrlAnswer *answer, gpointer data);

/* Improves a routable answer until it is proved optimal or the budget is spent, and hands any other
 * back. The result always has a legal routing and a true lower bound; a bound that `start` has is
 * taken on trust. `improved`, which may be NULL, hears of each cheaper routing and higher bound.
 * The steps are the same in every run. */
GrlAnswer *grl_optimize (const GrlAnswer *start, GrlAnswerFunc improved, gpointer data,
                         const GrlBudget *budget);
