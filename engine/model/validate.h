/* The two halves of grl_problem_validate, for callers that know more: a reader, which has a line
 * for each item, and an edit, which checks the names that it gives as it gives them. */
#pragma once

#include "model/problem.h"

/* What a failed check is about: an index into one of the problem's lists. */
typedef struct
{
  const GArray *list;
  int index;
} GrlBadItem;

gboolean grl_problem_validate_names (const GrlProblem *self, GrlBadItem *fault, GError **error);
gboolean grl_problem_validate_shapes (const GrlProblem *self, GrlBadItem *fault, GError **error);

/* Whether the metal lies on the grid, and runs the way that its layer does. */
gboolean grl_fixed_check_place (const GrlFixed *self, const GrlGrid *grid, GError **error);

/* Whether routed metal can join it: metal that none can join is an obstacle, whatever its name. */
gboolean grl_fixed_is_reachable (const GrlFixed *self, const GrlGrid *grid);
