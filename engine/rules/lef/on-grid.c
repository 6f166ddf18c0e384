/* MANUFACTURINGGRID step ; outside the layers. A finer grid need not hold the points of a coarser
 * one, so the rule is a switch. */
#include "rules/lef.h"

/* Of several, the last counts. */
static gboolean
read_grid (GrlLefStatement *statement)
{
  int step = grl_lef_distance (statement), n;
  GrlOnGridRule *old =
      (GrlOnGridRule *) grl_layer_rules_list (statement->rules, statement->rule, &n);
  GrlOnGridRule rule = { step, step > 1 };

  if (n == 0)
    return !rule.holds || grl_lef_keep (statement, &rule);
  *old = rule;
  return TRUE;
}

static const GrlField fields[] = {
  GRL_LENGTH (GrlOnGridRule, step, FIXED),
  GRL_FLAG (GrlOnGridRule, holds, SCALED),
  { 0 },
};

static void
limit (const GrlLayerRules *rules, GrlLimits *limits)
{
  int n;
  const GrlOnGridRule *rule = grl_layer_rules_list (rules, GRL_RULE_ON_GRID, &n);

  limits->step = n > 0 && rule->holds ? rule->step : 0;
}

const GrlLefRule grl_rule_on_grid = {
  GRL_LEF_RULE ("MANUFACTURINGGRID", METAL, SWITCH, N_ ("Manufacturing grid"),
                N_ ("Every edge of metal lies on the manufacturing grid.")),
  .syntax = { { "MANUFACTURINGGRID", read_grid, .in_library = TRUE } },
  .fields = fields,
  .size = sizeof (GrlOnGridRule),
  .limit = limit,
};
