/* The spacing of a NONDEFAULTRULE with HARDSPACING. Its values travel with the shapes of the nets
 * that have it, so the reader only says that the files hold such rules. */
#include "rules/lef.h"

static gboolean
read_non_default (GrlLefStatement *statement)
{
  statement->rules->non_default = TRUE;
  return TRUE;
}

static gboolean
bans (const GrlTechRules *tech_rules, const GrlShape *fixed, GrlBox box)
{
  return !grl_shape_has_spacing_by_itself (fixed)
         && grl_tech_rules_is_nearer (tech_rules, fixed->box, box, fixed->spacing);
}

const GrlLefRule grl_rule_non_default = {
  GRL_LEF_RULE ("NONDEFAULTRULE", METAL, SWITCH, N_ ("Non-default spacing"),
                N_ ("Nets with a non-default rule keep the spacing that it gives.")),
  .syntax = { { "NONDEFAULTRULE", read_non_default, .in_library = TRUE } },
  .layer_fields = GRL_FIELDS (GRL_FLAG (GrlLayerRules, non_default, SCALED)),
  .bans = bans,
};
