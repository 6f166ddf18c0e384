/* MINWIDTH w ; or LEF58's WIDTH w ; Without it, the layer's WIDTH is the least. */
#include "rules/lef.h"

static gboolean
read_min_width (GrlLefStatement *statement)
{
  int width = grl_lef_distance (statement);

  if (grl_lef_has_ended (statement))
    statement->rules->min_width = width;
  return TRUE;
}

static void
finish (GrlLayerRules *rules, int width)
{
  if (rules->min_width == 0)
    rules->min_width = width;
}

static int
sight (const GrlLayerRules *rules)
{
  return rules->min_width;
}

static void
limit (const GrlLayerRules *rules, GrlLimits *limits)
{
  limits->least_width = rules->min_width;
}

const GrlLefRule grl_rule_min_width = {
  GRL_LEF_RULE ("MINWIDTH", METAL, REAL, N_ ("Minimum width"),
                N_ ("Metal is nowhere narrower than this many microns.")),
  .quantity = N_ ("the width"),
  .syntax = { { "MINWIDTH", read_min_width }, { "WIDTH", read_min_width } },
  .finish = finish,
  .layer_fields = GRL_FIELDS (GRL_LENGTH (GrlLayerRules, min_width, SCALED)),
  .sight = sight,
  .limit = limit,
};
