/* SPACING s [CENTERTOCENTER] [SAMENET] ADJACENTCUTS n WITHIN d [EXCEPTSAMEPGNET] ; on a cut layer.
 */
#include "rules/lef.h"

static gboolean
read_spacing (GrlLefStatement *statement)
{
  GrlAdjacentCutsRule rule = { .space = grl_lef_distance (statement) };

  rule.centres = grl_lef_accept (statement, "CENTERTOCENTER");
  rule.within_nets = grl_lef_accept (statement, "SAMENET");
  if (!grl_lef_accept (statement, "ADJACENTCUTS"))
    return FALSE;
  rule.cuts = grl_lef_count (statement);
  if (!grl_lef_accept (statement, "WITHIN"))
    return FALSE;
  rule.within = grl_lef_distance (statement);
  rule.except_supply = grl_lef_accept (statement, "EXCEPTSAMEPGNET");
  return rule.cuts <= GRL_MAX_COUNT && grl_lef_keep (statement, &rule);
}

/* As in OpenROAD, any spacing for one net takes the place of all the others there. */
static void
finish (GrlLayerRules *rules, int width)
{
  int n;
  GrlAdjacentCutsRule *all = (gpointer) grl_layer_rules_list (rules, GRL_RULE_ADJACENT_CUTS, &n);
  gboolean nets_have_their_own = rules->same_net_cut_spacing > 0;

  for (int i = 0; i < n; i++)
    nets_have_their_own |= all[i].within_nets;
  for (int i = 0; i < n; i++)
    all[i].between_nets = nets_have_their_own && !all[i].within_nets;
}

/* From one neighbour, across the cut in the middle, to another. */
static int
reach (const GrlLayerRules *rules, int width)
{
  int n, most = 0;
  const GrlAdjacentCutsRule *all = grl_layer_rules_list (rules, GRL_RULE_ADJACENT_CUTS, &n);

  for (int i = 0; i < n; i++)
    if (all[i].space > 0)
      most = MAX (most, all[i].within + MAX (all[i].within, all[i].space) + 2 * rules->min_width);
  return MIN (most, GRL_MAX_COORDINATE);
}

const GrlLefRule grl_rule_adjacent_cuts = {
  GRL_LEF_RULE ("ADJACENTCUTS", CUTS, REAL, N_ ("Spacing of crowded cuts"),
                N_ ("A cut with several others near it keeps this many microns from each.")),
  .syntax = { { "SPACING", read_spacing } },
  .finish = finish,
  .fields = GRL_FIELDS (GRL_LENGTH (GrlAdjacentCutsRule, space, SCALED),
                        GRL_COUNT (GrlAdjacentCutsRule, cuts, FIXED),
                        GRL_LENGTH (GrlAdjacentCutsRule, within, FIXED),
                        GRL_FLAG (GrlAdjacentCutsRule, centres, FIXED),
                        GRL_FLAG (GrlAdjacentCutsRule, within_nets, FIXED),
                        GRL_FLAG (GrlAdjacentCutsRule, between_nets, FIXED),
                        GRL_FLAG (GrlAdjacentCutsRule, except_supply, FIXED)),
  .size = sizeof (GrlAdjacentCutsRule),
  .reach = reach,
};
