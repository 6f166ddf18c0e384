/* From a refutation to a conflict that a person can take in. */
#pragma once

#include "solve/decide.h"

/* `refuted` is a decision on `problem`, or on a restriction of it, with the outcome GRL_UNSAT; it
 * gives up its proof. The conflict is complete with its near miss and its text, and is minimal
 * unless the budget was spent or one member proved too hard to judge. */
GrlConflict *grl_minimise (const GrlProblem *problem, GrlDecision *refuted, GrlConflictClass class,
                           const GrlBudget *budget);

/* A conflict that is not narrowed down at all. `causes` are sorted, and refute the whole question.
 */
GrlConflict *grl_conflict_of_causes (const GrlProblem *problem, const GArray *causes,
                                     GrlConflictClass class);

/* All the nets, obstacles and rules that are on, sorted. */
GArray *grl_problem_list_causes (const GrlProblem *problem);
