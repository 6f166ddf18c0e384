/* MAXWIDTH w ; It is a switch, since a smaller number means a milder rule everywhere else. */
#include "rules/lef.h"

static gboolean
read_max_width (GrlLefStatement *statement)
{
  return grl_lef_keep (statement, &(GrlMaxWidthRule){ grl_lef_distance (statement), TRUE });
}

static int
sight (const GrlLayerRules *rules)
{
  int n, most = 0;
  const GrlMaxWidthRule *all = grl_layer_rules_list (rules, GRL_RULE_MAX_WIDTH, &n);

  for (int i = 0; i < n; i++)
    most = MAX (most, all[i].width);
  return most;
}

const GrlLefRule grl_rule_max_width = {
  GRL_LEF_RULE ("MAXWIDTH", METAL, SWITCH, N_ ("Maximum width"),
                N_ ("Metal is nowhere wider than the technology allows.")),
  .quantity = N_ ("the width"),
  .syntax = { { "MAXWIDTH", read_max_width } },
  .fields = GRL_FIELDS (GRL_LENGTH (GrlMaxWidthRule, width, FIXED),
                        GRL_FLAG (GrlMaxWidthRule, holds, SCALED)),
  .size = sizeof (GrlMaxWidthRule),
  .sight = sight,
};
