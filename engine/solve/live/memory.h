/* The solvers that earlier problems needed, kept alive with all that they have learnt. To one of
 * them, a net, pin, obstacle or rule that an edit has switched off or changed is an assumption
 * less. The last few conflicts are kept too, for an edit that brings one back.
 *
 * Any thread may use it. A solver is lent to one at a time. */
#pragma once

#include "solve/options.h"
#include "solve/sat/formula.h"

/* Takes over a formula of an open window. `self` may be NULL, and so may `formula`. */
void grl_memory_keep (GrlMemory *self, GrlFormula *formula);

/* The latest formula that has to do with the graph's problem and covers one of the `troubles`, or
 * NULL. What it refutes under `causes`, or under some of them, is refuted for that problem. */
GrlFormula *grl_memory_take (GrlMemory *self, const GrlGraph *graph, const GArray *troubles,
                             GArray **causes);

/* Whether a formula that was taken for the graph of a clip covers it, and has all its
 * nets, obstacles and rules just as they are. */
gboolean grl_memory_lacks_nothing (const GrlFormula *formula, const GrlGraph *graph);

/* Keeps an answer that has a conflict, if it has none with that conflict yet. */
void grl_memory_keep_answer (GrlMemory *self, const GrlAnswer *answer);

/* A new reference to the latest of them whose conflict refutes `problem` too, or NULL. */
GrlAnswer *grl_memory_find_answer (GrlMemory *self, const GrlProblem *problem);

/* Makes one if it has none. */
GrlLinear *grl_memory_take_linear (GrlMemory *self);
void grl_memory_keep_linear (GrlMemory *self, GrlLinear *linear);
