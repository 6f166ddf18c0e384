#include "rules/rules.h"

#include <glib/gi18n-lib.h>

static void
forbids (const GrlProblem *problem, GrlPart tip, GrlPartFunc func, gpointer data)
{
  int length = grl_tips_value (problem, GRL_RULE_MAR, tip);

  grl_tips_in_zone (problem->grid, tip, (GrlTipZone){ .from = 1 - length, .to = 0 }, func, data);
}

static GrlMeasure
measure (const GrlProblem *problem, GrlPart a, GrlPart b)
{
  return grl_tips_measure (problem->grid, a, b, grl_tips_value (problem, GRL_RULE_MAR, a));
}

const GrlRule grl_rule_mar = {
  .name = "mar",
  .title = N_ ("Minimum area"),
  .help = N_ ("A run of metal is at least this long."),
  .subject = GRL_SUBJECT_TIPS,
  .kind = GRL_VALUE_WHOLE,
  .initial = 2,
  .max = 20,
  .forbids = forbids,
  .measure = measure,
};
