/* The values of a rule that a grid can tell apart. */
#pragma once

#include "model/problem.h"

/* The setting that grl_setting_name calls so, whatever its case. */
gboolean grl_setting_find (const char *name, const GrlGrid *grid, GrlSetting *setting);

/* The value in force; for all layers at once, the largest of theirs. */
double grl_setting_get (GrlSetting self, const GrlProblem *problem);

/* "rule M2.eol=3". */
char *grl_setting_to_edit (GrlSetting self, const GrlGrid *grid, double value);

/* An ascending array of double: 0, and then the roundest value of each range within which the rule
 * forbids the same, up to `top`. The value in force stands for its own range. A physical rule goes
 * by the manufacturing grid, or by a power of ten of that if there would be too many rungs. */
GArray *grl_ladder_new (const GrlProblem *problem, GrlSetting setting, double top);

/* The last rung that is not above `value`. */
int grl_ladder_find (const GArray *ladder, double value);

static inline double
grl_ladder_at (const GArray *ladder, int rung)
{
  return g_array_index (ladder, double, rung);
}
