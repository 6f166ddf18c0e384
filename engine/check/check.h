/* The geometric checker. It works from the metal alone, and shares no pattern with the rule table,
 * the router or the encoder, so that it can catch them. */
#pragma once

#include "model/routing.h"
#include "model/violation.h"

/* An array of GrlViolation: all that is wrong with `routing` on `problem`. Violations that no
 * routing can move are left out, so a legal routing gives an empty array. */
GArray *grl_check_routing (const GrlProblem *problem, const GrlRouting *routing);

/* The same for metal that need not join the nets: opens are left out. */
GArray *grl_check_rules (const GrlProblem *problem, const GrlRouting *routing);

/* The violations in the metal that is already there, settled or not. */
GArray *grl_check_fixed (const GrlProblem *problem);
