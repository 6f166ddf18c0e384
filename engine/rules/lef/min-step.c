/* MINSTEP length [INSIDECORNER | OUTSIDECORNER | STEP] [LENGTHSUM sum] [MAXEDGES n] ; */
#include "rules/lef.h"

static gboolean
read_min_step (GrlLefStatement *statement)
{
  GrlStepRule rule = { .length = grl_lef_distance (statement), .max_edges = 1 };

  if (grl_lef_accept (statement, "INSIDECORNER"))
    rule.kind = GRL_STEP_INSIDE_CORNER;
  else if (grl_lef_accept (statement, "STEP"))
    rule = (GrlStepRule){ rule.length, GRL_STEP_STEP };
  else
    grl_lef_accept (statement, "OUTSIDECORNER");
  if (grl_lef_accept (statement, "LENGTHSUM"))
    rule.length_sum = grl_lef_threshold (statement);
  if (grl_lef_accept (statement, "MAXEDGES"))
    rule = (GrlStepRule){ rule.length, GRL_STEP_ANY, grl_lef_count (statement) };
  return GRL_LEF_KEEP_IN (statement, steps, rule);
}

static const GrlField fields[] = {
  GRL_LENGTH (GrlStepRule, length, SCALED),
  GRL_CHOICE (GrlStepRule, kind, GRL_STEP_ANY),
  GRL_CHOICE (GrlStepRule, max_edges, GRL_MAX_COORDINATE),
  GRL_THRESHOLD (GrlStepRule, length_sum),
  { 0 },
};

/* The edges on either side of the short ones must be seen to be long. */
static int
sight (const GrlLayerRules *rules)
{
  return (int) grl_layer_rules_get (rules, GRL_RULE_MIN_STEP);
}

const GrlLefRule grl_rule_min_step = {
  GRL_LEF_RULE ("MINSTEP", METAL, REAL, N_ ("Minimum step"),
                N_ ("An outline has no steps with edges shorter than this many microns.")),
  .traits = GRL_TRAIT (OF_LINE_ENDS),
  .quantity = N_ ("the edge length"),
  .syntax = { { "MINSTEP", read_min_step } },
  .layer_fields = GRL_FIELDS (GRL_LIST (GrlLayerRules, steps, n_steps, fields)),
  .sight = sight,
};
