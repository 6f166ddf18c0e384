/* Who is to act on a conflict in a window of a design. */
#pragma once

#include "base/budget.h"
#include "model/answer.h"

/* The answer that a shorted pin, or one above the router's layers, gives without any search; NULL
 * if there is no such pin. */
GrlAnswer *grl_refute_by_pin (const GrlProblem *problem);

/* Settles `class` and `can_move` of a conflict that has not been handed on yet. */
void grl_classify (GrlConflict *conflict, const GrlProblem *problem, const GrlBudget *budget);

/* Adds to the conflict's text that its class is not settled, for lack of time or else of effort. */
void grl_say_class_is_open (GrlConflict *conflict, gboolean is_late);
