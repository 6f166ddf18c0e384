/* The violations among fixed metal, which a routing neither makes nor removes, in words. */
#pragma once

#include "model/violation.h"

/* An array of GrlViolation: those of grl_check_fixed that stay whatever is routed. */
GArray *grl_check_remains (const GrlProblem *problem);

/* What the checker says of a routing: a translated sentence, and then the first few of the
 * violations that remain. NULL if there are none. */
char *grl_remains_describe (const GrlProblem *problem);
