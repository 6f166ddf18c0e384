/* SPACING s [SAMENET [PGONLY]] ; on a routing layer. An obstruction may bring a spacing of its own
 * instead. */
#include "rules/lef.h"

static gboolean
read_spacing (GrlLefStatement *statement)
{
  int space = grl_lef_distance (statement);

  if (grl_lef_accept (statement, "SAMENET"))
    return grl_lef_keep (statement,
                         &(GrlSameNetRule){ space, grl_lef_accept (statement, "PGONLY") });
  if (grl_lef_has_ended (statement))
    statement->rules->spacing = MAX (statement->rules->spacing, space);
  return TRUE;
}

/* From the section that LEF had before 5.7, which is there to allow less than the layer's spacing.
 * Most only repeat that, and then routers take no notice of them. */
static gboolean
read_same_net (GrlLefStatement *statement)
{
  GrlSameNetRule rule = { grl_lef_distance (statement), .alone = TRUE };

  grl_lef_accept (statement, "STACK");
  return rule.space == statement->rules->spacing || grl_lef_keep (statement, &rule);
}

static const GrlField fields[] = {
  GRL_LENGTH (GrlSameNetRule, space, SCALED),
  GRL_FLAG (GrlSameNetRule, supply_only, FIXED),
  GRL_FLAG (GrlSameNetRule, alone, FIXED),
  { 0 },
};

static int
reach (const GrlLayerRules *rules, int width)
{
  return (int) grl_layer_rules_get (rules, GRL_RULE_SPACING);
}

static void
limit (const GrlLayerRules *rules, GrlLimits *limits)
{
  limits->spacing = MAX (limits->spacing, rules->spacing);
}

static int
spacing (const GrlLayerRules *rules, int width_a, int width_b, int run_length)
{
  return rules->spacing;
}

static gboolean
clashes (const GrlTechRules *tech_rules, int layer, GrlBox a, GrlBox b)
{
  return grl_tech_rules_is_nearer (tech_rules, a, b, tech_rules->layers[layer].spacing);
}

static gboolean
bans (const GrlTechRules *tech_rules, const GrlShape *fixed, GrlBox box)
{
  int plain = tech_rules->layers[GRL_PLANE_LAYER (fixed->plane)].spacing;

  return grl_tech_rules_is_nearer (tech_rules, fixed->box, box,
                                   grl_shape_stands_apart (fixed) ? fixed->spacing : plain);
}

static void
move_ends (GrlEndMoves *moves)
{
  moves->or_spaced (moves);
}

static int
clearance (const GrlLayerRules *rules, const GrlShape *fixed, int width)
{
  return grl_shape_stands_apart (fixed) ? fixed->spacing : rules->spacing;
}

const GrlLefRule grl_rule_spacing = {
  GRL_LEF_RULE ("SPACING", METAL, REAL, N_ ("Metal spacing"),
                N_ ("Shapes on one layer are at least this many microns apart.")),
  .syntax = { { "SPACING", read_spacing }, { "SAMENET", read_same_net } },
  .fields = fields,
  .size = sizeof (GrlSameNetRule),
  .layer_fields = GRL_FIELDS (GRL_LENGTH (GrlLayerRules, spacing, SCALED)),
  .reach = reach,
  .limit = limit,
  .spacing = spacing,
  .clashes = clashes,
  .bans = bans,
  .move_ends = move_ends,
  .clearance = clearance,
};
