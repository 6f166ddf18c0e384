/* Metal keeps the layer's spacing from other metal, or a pin's or obstruction's own from that. */
#include "check/lef/drc-plane.h"

static void
check (GrlPlane *self)
{
  grl_plane_check_own_spacing (self, TRUE);
}

static int
spacing (const GrlLayerRules *rules, GrlFacing facing)
{
  return rules->spacing;
}

/* On a layer, SAMENET lifts the spacing of wide metal, but not the least one. */
static int
spacing_within_net (const GrlLayerRules *rules, gboolean of_supply)
{
  int n, most = -1;
  const GrlSameNetRule *all = grl_layer_rules_list (rules, GRL_RULE_SPACING, &n);

  for (const GrlSameNetRule *rule = all; rule < all + n; rule++)
    if (of_supply || !rule->supply_only)
      most = MAX (most, MAX (rule->space, rule->alone ? 0 : rules->spacing));
  return most;
}

static GrlSidesNeeded
sides (const GrlLayerRules *rules)
{
  return GRL_SIDES_FACING;
}

const GrlCheck grl_check_spacing = { check, spacing, sides,
                                     .spacing_within_net = spacing_within_net,
                                     .among_fixed = TRUE };
