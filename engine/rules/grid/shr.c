#include "rules/rules.h"

#include <glib/gi18n-lib.h>

static void
forbids (const GrlProblem *problem, GrlPart line_end, GrlPartFunc func, gpointer data)
{
  int height = grl_line_ends_value (problem, GRL_RULE_SHR, line_end);
  GrlLineEndZone ahead = { .adjacent = TRUE, .alike = TRUE, .from = 1, .to = height - 1 };
  GrlLineEndZone behind = { .adjacent = TRUE, .alike = TRUE, .from = 1 - height, .to = -1 };

  grl_line_ends_in_zone (problem->grid, line_end, ahead, func, data);
  grl_line_ends_in_zone (problem->grid, line_end, behind, func, data);
}

static GrlMeasure
measure (const GrlProblem *problem, GrlPart a, GrlPart b)
{
  return grl_line_ends_measure (problem->grid, a, b,
                                grl_line_ends_value (problem, GRL_RULE_SHR, a));
}

const GrlRule grl_rule_shr = {
  .name = "shr",
  .title = N_ ("Step height"),
  .help = N_ ("Like line ends on adjacent tracks are level, or at least this far apart."),
  .subject = GRL_SUBJECT_LINE_ENDS,
  .kind = GRL_VALUE_WHOLE,
  .initial = 1,
  .max = 20,
  .in_studies = TRUE,
  .forbids = forbids,
  .measure = measure,
};
