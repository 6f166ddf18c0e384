/* SPACING s [CENTERTOCENTER] AREA a ; on a cut layer. */
#include "rules/lef.h"

static gboolean
read_spacing (GrlLefStatement *statement)
{
  GrlLargeCutRule rule = { .space = grl_lef_distance (statement) };

  rule.centres = grl_lef_accept (statement, "CENTERTOCENTER");
  if (!grl_lef_accept (statement, "AREA"))
    return FALSE;
  rule.area = grl_lef_area (statement);
  return grl_lef_keep (statement, &rule);
}

static int
reach (const GrlLayerRules *rules, int width)
{
  return (int) grl_layer_rules_get (rules, GRL_RULE_LARGE_CUT);
}

const GrlLefRule grl_rule_large_cut = {
  GRL_LEF_RULE ("LARGECUT", CUTS, REAL, N_ ("Spacing of large cuts"),
                N_ ("A cut of a large area keeps this many microns from other cuts.")),
  .syntax = { { "SPACING", read_spacing } },
  .fields = GRL_FIELDS (GRL_AREA (GrlLargeCutRule, area, FIXED),
                        GRL_LENGTH (GrlLargeCutRule, space, SCALED),
                        GRL_FLAG (GrlLargeCutRule, centres, FIXED)),
  .size = sizeof (GrlLargeCutRule),
  .reach = reach,
};
