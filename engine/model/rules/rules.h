/* The rows of the rule table, and what their files share. */
#pragma once

#include "model/problem.h"

extern const GrlRule grl_rule_mar, grl_rule_eol, grl_rule_prl, grl_rule_shr, grl_rule_vr,
    grl_rule_nostack;
extern const GrlRule grl_lef_rules[];

/* Where to look for other tips. Distances run along the track, and are positive in the direction
 * that the first tip points. */
typedef struct
{
  gboolean adjacent; /* on the adjacent tracks, not on the tip's own */
  gboolean alike;    /* tips that point the same way, not the opposite way */
  int from, to;      /* both included */
} GrlTipZone;

void grl_tips_in_zone (const GrlGrid *grid, GrlPart tip, GrlTipZone zone, GrlPartFunc func,
                       gpointer data);

/* A tip rule's value on the layer of `tip`. */
int grl_tips_value (const GrlProblem *problem, GrlRuleId id, GrlPart tip);

/* Measures two tips along their tracks. */
GrlMeasure grl_tips_measure (const GrlGrid *grid, GrlPart a, GrlPart b, int needed);

/* Calls `func` on each shape of via that can lead up from `site`. */
static inline void
grl_vias_at (const GrlGrid *grid, GrlSite site, GrlPartFunc func, gpointer data)
{
  if (grl_grid_has_site (grid, site) && grl_grid_has_site (grid, grl_site_above (site)))
    for (int shape = 0; shape < grid->layers[site.layer].n_via_shapes; shape++)
      func ((GrlPart){ GRL_PART_VIA + shape, site }, data);
}
