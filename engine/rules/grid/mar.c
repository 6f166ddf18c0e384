#include "rules/rules.h"

#include <glib/gi18n-lib.h>

static void
forbids (const GrlProblem *problem, GrlPart line_end, GrlPartFunc func, gpointer data)
{
  int length = grl_line_ends_value (problem, GRL_RULE_MAR, line_end);

  grl_line_ends_in_zone (problem->grid, line_end, (GrlLineEndZone){ .from = 1 - length, .to = 0 },
                         func, data);
}

static GrlMeasure
measure (const GrlProblem *problem, GrlPart a, GrlPart b)
{
  return grl_line_ends_measure (problem->grid, a, b,
                                grl_line_ends_value (problem, GRL_RULE_MAR, a));
}

const GrlRule grl_rule_mar = {
  .name = "mar",
  .title = N_ ("Minimum area"),
  .help = N_ ("A run of metal is at least this long."),
  .subject = GRL_SUBJECT_LINE_ENDS,
  .kind = GRL_VALUE_WHOLE,
  .initial = 2,
  .max = 20,
  .forbids = forbids,
  .measure = measure,
};
