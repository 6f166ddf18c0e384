/* The fixed metal of a window of a design, in a designer's words. */
#pragma once

#include "model/tech/real.h"

/* "the VSS via at 1.2,3.4", by its point that is nearest to `near`, or by its middle if that is
 * empty. */
char *grl_fixed_name_real (const GrlProblem *problem, int index, GrlBox near);

/* "1.2,3.4". */
char *grl_point_phrase (GrlPoint point, const GrlTech *tech);
