#include "rules/rules.h"

#include <glib/gi18n-lib.h>

/* Of two stacked vias, the lower one's layer gives the value. */
static void
forbids (const GrlProblem *problem, GrlPart via, GrlPartFunc func, gpointer data)
{
  const GrlGrid *grid = problem->grid;

  for (int layer = via.site.layer - 1; layer <= via.site.layer + 1; layer += 2)
    {
      if (layer < 1
          || grl_rules_get (&problem->rules, GRL_RULE_NOSTACK, MIN (layer, via.site.layer)) == 0)
        continue;
      if (via.kind > GRL_PART_VIA || grl_grid_has_large_vias (grid, layer))
        grl_vias_in_zone (grid, via, (GrlViaZone){ layer, GRL_ZONE_SQUARE }, func, data);
      else
        grl_vias_at (grid, (GrlSite){ layer, via.site.row, via.site.col }, func, data);
    }
}

const GrlRule grl_rule_nostack = {
  .name = "nostack",
  .title = N_ ("No stacked vias"),
  .help = N_ ("No via stands directly on another."),
  .subject = GRL_SUBJECT_VIAS,
  .kind = GRL_VALUE_SWITCH,
  .initial = 1,
  .max = 1,
  .forbids = forbids,
};
