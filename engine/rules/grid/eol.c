#include "rules/rules.h"

#include <glib/gi18n-lib.h>

static void
forbids (const GrlProblem *problem, GrlPart tip, GrlPartFunc func, gpointer data)
{
  int gap = grl_tips_value (problem, GRL_RULE_EOL, tip);
  int pitch = problem->grid->layers[tip.site.layer].pitch;

  grl_tips_in_zone (problem->grid, tip, (GrlTipZone){ .from = 1, .to = gap }, func, data);
  grl_tips_in_zone (problem->grid, tip,
                    (GrlTipZone){ .adjacent = TRUE, .from = 1, .to = gap - pitch }, func, data);
}

static GrlMeasure
measure (const GrlProblem *problem, GrlPart a, GrlPart b)
{
  const GrlGrid *grid = problem->grid;
  int gap = grl_tips_value (problem, GRL_RULE_EOL, a);

  if (grl_grid_across (grid, a.site) != grl_grid_across (grid, b.site))
    gap -= grid->layers[a.site.layer].pitch;
  return grl_tips_measure (grid, a, b, gap + 1);
}

const GrlRule grl_rule_eol = {
  .name = "eol",
  .title = N_ ("End of line"),
  .help = N_ ("Line ends that face each other are more than this far apart; "
              "one less on adjacent tracks."),
  .subject = GRL_SUBJECT_TIPS,
  .kind = GRL_VALUE_WHOLE,
  .initial = 2,
  .max = 20,
  .in_studies = TRUE,
  .forbids = forbids,
  .measure = measure,
};
