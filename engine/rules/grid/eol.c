#include "rules/rules.h"

#include <glib/gi18n-lib.h>

static void
forbids (const GrlProblem *problem, GrlPart line_end, GrlPartFunc func, gpointer data)
{
  int gap = grl_line_ends_value (problem, GRL_RULE_EOL, line_end);
  int pitch = problem->grid->layers[line_end.site.layer].pitch;

  grl_line_ends_in_zone (problem->grid, line_end, (GrlLineEndZone){ .from = 1, .to = gap }, func,
                         data);
  grl_line_ends_in_zone (problem->grid, line_end,
                         (GrlLineEndZone){ .adjacent = TRUE, .from = 1, .to = gap - pitch }, func,
                         data);
}

static GrlMeasure
measure (const GrlProblem *problem, GrlPart a, GrlPart b)
{
  const GrlGrid *grid = problem->grid;
  int gap = grl_line_ends_value (problem, GRL_RULE_EOL, a);

  if (grl_grid_across (grid, a.site) != grl_grid_across (grid, b.site))
    gap -= grid->layers[a.site.layer].pitch;
  return grl_line_ends_measure (grid, a, b, gap + 1);
}

const GrlRule grl_rule_eol = {
  .name = "eol",
  .title = N_ ("End of line"),
  .help = N_ ("Line ends that face each other are more than this far apart; "
              "one less on adjacent tracks."),
  .subject = GRL_SUBJECT_LINE_ENDS,
  .kind = GRL_VALUE_WHOLE,
  .initial = 2,
  .max = 20,
  .in_studies = TRUE,
  .forbids = forbids,
  .measure = measure,
};
