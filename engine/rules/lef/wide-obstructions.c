/* USEMINSPACING OBS OFF ; outside the layers. */
#include "rules/lef.h"

/* The same statement about pins has been without meaning since LEF 5.6. */
static gboolean
read_use_min_spacing (GrlLefStatement *statement)
{
  if (grl_lef_accept (statement, "OBS"))
    statement->rules->wide_obstructions = statement->is (statement, "OFF");
  while (statement->skip (statement))
    continue;
  return TRUE;
}

static void
limit (const GrlLayerRules *rules, GrlLimits *limits)
{
  limits->wide_obstructions |= rules->wide_obstructions;
}

const GrlLefRule grl_rule_wide_obstructions = {
  GRL_LEF_RULE (
      "USEMINSPACING_OFF", METAL, SWITCH, N_ ("Wide obstructions"),
      N_ ("Obstructions ask for the spacing of their full width, not that of a thin wire.")),
  .syntax = { { "USEMINSPACING", read_use_min_spacing, .in_library = TRUE } },
  .layer_fields = GRL_FIELDS (GRL_FLAG (GrlLayerRules, wide_obstructions, SCALED)),
  .limit = limit,
};
