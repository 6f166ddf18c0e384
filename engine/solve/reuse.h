/* What is left of an answer after an edit. */
#pragma once

#include "model/answer.h"

/* The routing of a routable answer, with its nets renumbered as they are in `problem`. */
GrlRouting *grl_reuse_routing (const GrlAnswer *before, const GrlProblem *problem);

/* Whether the answer has a conflict that `problem` has too, with every member unchanged.
 * Its class may no longer be the problem's. */
gboolean grl_reuse_keeps_conflict (const GrlAnswer *before, const GrlProblem *problem);

/* Whether the two differ at most in the shapes of their pins. */
gboolean grl_reuse_only_pins_differ (const GrlProblem *a, const GrlProblem *b);
