/* MINIMUMCUT n WIDTH w [WITHIN d] [FROMABOVE | FROMBELOW] [LENGTH l WITHIN d] ;
 *
 * It stands in a routing layer, and is kept with the cuts below and above that. */
#include "rules/lef.h"

/* Without WITHIN, the cuts of one via are taken to lie no further apart than the wide metal is
 * wide, or than this many wires. */
#define WIRES_ACROSS_A_VIA 4

static gboolean
read_minimum_cut (GrlLefStatement *statement)
{
  GrlMinimumCutRule rule = { .above = statement->stands_above };
  gboolean from_above, from_below;

  if (!statement->is_number (statement))
    return FALSE;
  rule.cuts = grl_lef_count (statement);
  statement->expect (statement, "WIDTH");
  rule.width = grl_lef_threshold (statement);
  rule.on_same_metal = !grl_lef_accept (statement, "WITHIN");
  if (!rule.on_same_metal)
    rule.within = grl_lef_distance (statement);
  from_above = grl_lef_accept (statement, "FROMABOVE");
  from_below = grl_lef_accept (statement, "FROMBELOW");
  if (grl_lef_accept (statement, "LENGTH"))
    {
      rule.length = grl_lef_distance (statement);
      rule.distance = grl_lef_distance_after (statement, "WITHIN");
    }
  if (rule.cuts <= 1 || (rule.above ? from_above : from_below))
    return TRUE;
  return rule.cuts <= GRL_MAX_COUNT && rule.width >= 0 && grl_lef_keep (statement, &rule);
}

static void
finish (GrlLayerRules *rules, int width)
{
  int n;
  GrlMinimumCutRule *all = (gpointer) grl_layer_rules_list (rules, GRL_RULE_MINIMUM_CUT, &n);

  for (int i = 0; i < n && width > 0; i++)
    if (all[i].on_same_metal && all[i].within == 0)
      all[i].within = MAX (
          all[i].width, WIRES_ACROSS_A_VIA * MIN (width, GRL_MAX_COORDINATE / WIRES_ACROSS_A_VIA));
}

/* As far as a chain of cuts can lead, or the wide metal can extend. */
static int
reach (const GrlLayerRules *rules, int width)
{
  int n;
  gint64 most = 0;
  const GrlMinimumCutRule *all = grl_layer_rules_list (rules, GRL_RULE_MINIMUM_CUT, &n);

  for (const GrlMinimumCutRule *rule = all; rule < all + n; rule++)
    if (rule->cuts > 1)
      most = MAX (MAX (most, (gint64) (rule->cuts - 1) * (rule->within + rules->min_width)),
                  rule->distance + MAX (rule->width, rule->length) + 1);
  return (int) MIN (most, GRL_MAX_COORDINATE);
}

static void
limit (const GrlLayerRules *rules, GrlLimits *limits)
{
  int n;
  const GrlMinimumCutRule *all = grl_layer_rules_list (rules, GRL_RULE_MINIMUM_CUT, &n);

  for (int i = 0; i < n; i++)
    {
      limits->wide_metal = i == 0 ? all[i].width : MIN (limits->wide_metal, all[i].width);
      limits->cuts_on_wide_metal = MAX (limits->cuts_on_wide_metal, all[i].cuts);
    }
}

const GrlLefRule grl_rule_minimum_cut = {
  GRL_LEF_RULE ("MINIMUMCUT", CUTS, WHOLE, N_ ("Cuts on wide metal"),
                N_ ("A via on wide metal, or near it, has up to this many cuts.")),
  .quantity = N_ ("the number of cuts"),
  .syntax = { { "MINIMUMCUT", read_minimum_cut, .in_metal = TRUE } },
  .finish = finish,
  .fields = GRL_FIELDS (
      GRL_COUNT (GrlMinimumCutRule, cuts, SCALED), GRL_LENGTH (GrlMinimumCutRule, width, FIXED),
      GRL_LENGTH (GrlMinimumCutRule, within, FIXED), GRL_LENGTH (GrlMinimumCutRule, length, FIXED),
      GRL_LENGTH (GrlMinimumCutRule, distance, FIXED), GRL_FLAG (GrlMinimumCutRule, above, FIXED),
      GRL_FLAG (GrlMinimumCutRule, on_same_metal, FIXED)),
  .size = sizeof (GrlMinimumCutRule),
  .reach = reach,
  .limit = limit,
};
