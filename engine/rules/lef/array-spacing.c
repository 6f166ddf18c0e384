/* ARRAYSPACING [LONGARRAY] [WIDTH w] CUTSPACING s ARRAYCUTS n SPACING s ;
 *
 * Further ARRAYCUTS give a choice, so a statement with several is left out whole. */
#include "rules/lef.h"

static gboolean
read_array_spacing (GrlLefStatement *statement)
{
  GrlArrayRule rule = { .long_arrays = grl_lef_accept (statement, "LONGARRAY") };

  if (grl_lef_accept (statement, "WIDTH"))
    rule.width = grl_lef_distance (statement);
  if (!grl_lef_accept (statement, "CUTSPACING"))
    return FALSE;
  rule.cut_space = grl_lef_distance (statement);
  statement->expect (statement, "ARRAYCUTS");
  rule.cuts = grl_lef_count (statement);
  rule.space = grl_lef_distance_after (statement, "SPACING");
  rule.link = MIN (MAX (rule.space, rule.cut_space + 1), GRL_MAX_COORDINATE);
  return rule.cuts > 1 && rule.cuts <= GRL_MAX_COUNT && grl_lef_keep (statement, &rule);
}

/* Across an array, and on to the next. A cut is no more than about twice as large as a wire is
 * wide. */
static int
reach (const GrlLayerRules *rules, int width)
{
  int n;
  gint64 most = 0;
  const GrlArrayRule *all = grl_layer_rules_list (rules, GRL_RULE_ARRAY_SPACING, &n);

  for (const GrlArrayRule *rule = all; rule < all + n; rule++)
    if (rule->space > 0 || rule->cut_space > 0)
      most = MAX (most, (gint64) rule->cuts * (rule->link + 2 * rules->min_width) + rule->space
                            + rule->width);
  return (int) MIN (most, GRL_MAX_COORDINATE);
}

const GrlLefRule grl_rule_array_spacing = {
  GRL_LEF_RULE ("ARRAYSPACING", CUTS, REAL, N_ ("Spacing of cut arrays"),
                N_ ("Large arrays of cuts, and the cuts in them, keep up to this many microns.")),
  .syntax = { { "ARRAYSPACING", read_array_spacing } },
  .fields = GRL_FIELDS (
      GRL_COUNT (GrlArrayRule, cuts, FIXED), GRL_LENGTH (GrlArrayRule, cut_space, SCALED),
      GRL_LENGTH (GrlArrayRule, space, SCALED), GRL_LENGTH (GrlArrayRule, link, FIXED),
      GRL_LENGTH (GrlArrayRule, width, FIXED), GRL_FLAG (GrlArrayRule, long_arrays, FIXED)),
  .size = sizeof (GrlArrayRule),
  .reach = reach,
};
