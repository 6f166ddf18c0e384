#include "model/rules/rules.h"

#include <glib/gi18n-lib.h>

/* Of two stacked vias, the lower one's layer gives the value. */
static void
forbids (const GrlProblem *problem, GrlPart via, GrlPartFunc func, gpointer data)
{
  GrlSite below = { via.site.layer - 1, via.site.row, via.site.col };

  if (below.layer >= 1 && grl_rules_get (&problem->rules, GRL_RULE_NOSTACK, below.layer) > 0)
    grl_vias_at (problem->grid, below, func, data);
  if (grl_rules_get (&problem->rules, GRL_RULE_NOSTACK, via.site.layer) > 0)
    grl_vias_at (problem->grid, grl_site_above (via.site), func, data);
}

const GrlRule grl_rule_nostack = {
  .name = "nostack",
  .title = N_("No stacked vias"),
               .help = N_("No via stands directly on another."), .subject = GRL_SUBJECT_VIAS,
                           .kind = GRL_VALUE_SWITCH, .initial = 1, .max = 1, .forbids = forbids,
               };
