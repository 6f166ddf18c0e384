/* SPACING s [CENTERTOCENTER | SAMENET] ; on a cut layer.
 * SPACINGTABLE DEFAULT s CUTCLASS … ; if it has no entry but the default. */
#include "rules/lef.h"

/* A statement for cuts of one net, or on one piece of metal, may ask less than we do. If this rule
 * does not hold it, nothing is asked within a net but that cuts do not touch. */
static gboolean
give_way_within_nets (GrlLefStatement *statement)
{
  gboolean relaxes = FALSE;

  do
    {
      if (statement->is (statement, "LAYER") || statement->is (statement, "ADJACENTCUTS"))
        return FALSE;
      relaxes |= statement->is (statement, "SAMENET") || statement->is (statement, "SAMEMETAL")
                 || statement->is (statement, "SAMEVIA");
    }
  while (statement->skip (statement));
  if (relaxes)
    statement->rules->same_net_cut_spacing = 1;
  return FALSE;
}

static gboolean
read_spacing (GrlLefStatement *statement)
{
  GrlLayerRules *rules = statement->rules;
  int space = grl_lef_distance (statement);
  int *kept = grl_lef_accept (statement, "CENTERTOCENTER") ? &rules->cut_pitch
              : grl_lef_accept (statement, "SAMENET")      ? &rules->same_net_cut_spacing
                                                           : &rules->cut_spacing;

  if (!grl_lef_has_ended (statement))
    return give_way_within_nets (statement);
  *kept = MAX (*kept, kept == &rules->same_net_cut_spacing ? MAX (space, 1) : space);
  return TRUE;
}

static gboolean
read_table (GrlLefStatement *statement)
{
  int space = grl_lef_accept (statement, "DEFAULT") ? grl_lef_distance (statement) : 0;

  if (!grl_lef_accept (statement, "CUTCLASS"))
    return give_way_within_nets (statement);
  do
    if (statement->is_number (statement))
      return FALSE;
  while (statement->skip (statement));
  statement->rules->cut_spacing = MAX (statement->rules->cut_spacing, space);
  return TRUE;
}

static gboolean
read_same_net (GrlLefStatement *statement)
{
  int space = grl_lef_distance (statement);

  grl_lef_accept (statement, "STACK");
  statement->rules->same_net_cut_spacing = space == statement->rules->cut_spacing ? 0 : space;
  return TRUE;
}

static const GrlField layer_fields[] = {
  GRL_LENGTH (GrlLayerRules, cut_spacing, SCALED),
  GRL_LENGTH (GrlLayerRules, cut_pitch, SCALED),
  GRL_LENGTH (GrlLayerRules, same_net_cut_spacing, SCALED),
  { 0 },
};

static int
reach (const GrlLayerRules *rules, int width)
{
  return MAX (MAX (rules->cut_spacing, rules->cut_pitch), rules->same_net_cut_spacing);
}

static void
limit (const GrlLayerRules *rules, GrlLimits *limits)
{
  limits->cut_spacing = MAX (limits->cut_spacing, rules->cut_spacing);
  limits->cut_pitch = MAX (limits->cut_pitch, rules->cut_pitch);
}

/* Only what holds both within a net and between two. */
static gboolean
clashes (const GrlTechRules *tech_rules, int layer, GrlBox a, GrlBox b)
{
  const GrlLayerRules *rules = &tech_rules->layers[layer];

  if (rules->same_net_cut_spacing > 0)
    return grl_tech_rules_is_nearer (tech_rules, a, b,
                                     MIN (rules->same_net_cut_spacing, rules->cut_spacing));
  return grl_tech_rules_is_nearer (tech_rules, a, b, rules->cut_spacing)
         || grl_tech_rules_is_nearer (tech_rules, grl_box_at (grl_box_centre (a)),
                                      grl_box_at (grl_box_centre (b)), rules->cut_pitch);
}

static gboolean
bans (const GrlTechRules *tech_rules, const GrlShape *fixed, GrlBox box)
{
  int plain = tech_rules->layers[GRL_PLANE_LAYER (fixed->plane)].cut_spacing;

  return plain > 0
         && grl_tech_rules_is_nearer (tech_rules, fixed->box, box,
                                      grl_shape_stands_apart (fixed) ? fixed->spacing : plain);
}

static int
clearance (const GrlLayerRules *rules, const GrlShape *fixed, int width)
{
  return grl_shape_stands_apart (fixed) && rules->cut_spacing > 0 ? fixed->spacing
                                                                  : rules->cut_spacing;
}

const GrlLefRule grl_rule_cut_spacing = {
  GRL_LEF_RULE ("CUTSPACING", CUTS, REAL, N_ ("Cut spacing"),
                N_ ("Cuts between the same two layers are at least this many microns apart.")),
  .syntax = { { "SPACING", read_spacing },
              { "SPACINGTABLE", read_table },
              { "SAMENET", read_same_net } },
  .layer_fields = layer_fields,
  .reach = reach,
  .limit = limit,
  .clashes = clashes,
  .bans = bans,
  .clearance = clearance,
};
