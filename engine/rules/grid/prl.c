#include "rules/rules.h"

#include <glib/gi18n-lib.h>

static void
forbids (const GrlProblem *problem, GrlPart line_end, GrlPartFunc func, gpointer data)
{
  int overlap = grl_line_ends_value (problem, GRL_RULE_PRL, line_end);

  grl_line_ends_in_zone (problem->grid, line_end,
                         (GrlLineEndZone){ .adjacent = TRUE, .from = 1 - overlap, .to = 0 }, func,
                         data);
}

static GrlMeasure
measure (const GrlProblem *problem, GrlPart a, GrlPart b)
{
  return grl_line_ends_measure (problem->grid, a, b,
                                grl_line_ends_value (problem, GRL_RULE_PRL, a));
}

const GrlRule grl_rule_prl = {
  .name = "prl",
  .title = N_ ("Parallel run length"),
  .help = N_ ("Wires that pass each other on adjacent tracks overlap by at least this much."),
  .subject = GRL_SUBJECT_LINE_ENDS,
  .kind = GRL_VALUE_WHOLE,
  .initial = 1,
  .max = 20,
  .in_studies = TRUE,
  .forbids = forbids,
  .measure = measure,
};
