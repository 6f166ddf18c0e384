/* SPACING s [CENTERTOCENTER] PARALLELOVERLAP ; on a cut layer. */
#include "rules/lef.h"

static gboolean
read_spacing (GrlLefStatement *statement)
{
  GrlParallelCutsRule rule = { .space = grl_lef_distance (statement) };

  rule.centres = grl_lef_accept (statement, "CENTERTOCENTER");
  return grl_lef_accept (statement, "PARALLELOVERLAP") && grl_lef_keep (statement, &rule);
}

static int
reach (const GrlLayerRules *rules, int width)
{
  return (int) grl_layer_rules_get (rules, GRL_RULE_PARALLEL_CUTS);
}

const GrlLefRule grl_rule_parallel_cuts = {
  GRL_LEF_RULE ("PARALLELOVERLAP", CUTS, REAL, N_ ("Spacing of facing cuts"),
                N_ ("Cuts that face each other, and share no metal, keep this many microns.")),
  .syntax = { { "SPACING", read_spacing } },
  .fields = GRL_FIELDS (GRL_LENGTH (GrlParallelCutsRule, space, SCALED),
                        GRL_FLAG (GrlParallelCutsRule, centres, FIXED)),
  .size = sizeof (GrlParallelCutsRule),
  .reach = reach,
};
