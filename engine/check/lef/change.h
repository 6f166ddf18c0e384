/* Checks a window of a design only where it has changed. */
#pragma once

#include "model/problem.h"
#include "model/routing.h"

/* A routing of a window, and all that is wrong with it. */
typedef struct
{
  const GrlProblem *problem;
  const GrlRouting *routing;
  const GArray *violations; /* of GrlViolation; NULL for none */
} GrlChecked;

/* What grl_check_routing finds, but for the faults of pins, which no routing changes. `before` is
 * of the same window, on any of its grids; with NULL, all is checked. */
GArray *grl_check_change (const GrlChecked *before, const GrlProblem *problem,
                          const GrlRouting *routing);

/* Whether the same metal could be judged otherwise on another grid. A waiver is found by the
 * nearest site, and the rules of a study count sites. */
gboolean grl_check_depends_on_sites (const GrlProblem *problem);
