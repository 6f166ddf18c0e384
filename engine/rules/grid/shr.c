#include "rules/rules.h"

#include <glib/gi18n-lib.h>

static void
forbids (const GrlProblem *problem, GrlPart tip, GrlPartFunc func, gpointer data)
{
  int height = grl_tips_value (problem, GRL_RULE_SHR, tip);
  GrlTipZone ahead = { .adjacent = TRUE, .alike = TRUE, .from = 1, .to = height - 1 };
  GrlTipZone behind = { .adjacent = TRUE, .alike = TRUE, .from = 1 - height, .to = -1 };

  grl_tips_in_zone (problem->grid, tip, ahead, func, data);
  grl_tips_in_zone (problem->grid, tip, behind, func, data);
}

static GrlMeasure
measure (const GrlProblem *problem, GrlPart a, GrlPart b)
{
  return grl_tips_measure (problem->grid, a, b, grl_tips_value (problem, GRL_RULE_SHR, a));
}

const GrlRule grl_rule_shr = {
  .name = "shr",
  .title = N_ ("Step height"),
  .help = N_ ("Like line ends on adjacent tracks are level, or at least this far apart."),
  .subject = GRL_SUBJECT_TIPS,
  .kind = GRL_VALUE_WHOLE,
  .initial = 1,
  .max = 20,
  .in_studies = TRUE,
  .forbids = forbids,
  .measure = measure,
};
