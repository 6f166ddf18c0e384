/* The solvers that earlier problems needed, kept alive with all that they have learnt. To one of
 * them, a net, pin, obstacle or rule that an edit has switched off or changed is an assumption
 * less.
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

/* Makes one if it has none. */
GrlLinear *grl_memory_take_linear (GrlMemory *self);
void grl_memory_keep_linear (GrlMemory *self, GrlLinear *linear);
