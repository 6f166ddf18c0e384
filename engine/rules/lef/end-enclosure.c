/* EOLENCLOSURE w [MINEOLWIDTH w] [CUTCLASS c] [ABOVE | BELOW]
 *   [LONGEDGEONLY | SHORTEDGEONLY] overhang [exact] ; */
#include "rules/lef.h"

static gboolean
read_end_enclosure (GrlLefStatement *statement)
{
  GrlEndEnclosureRule rule = { .end_width = grl_lef_distance (statement), .exactly = -1 };

  if (grl_lef_accept (statement, "MINEOLWIDTH"))
    rule.least_end_width = grl_lef_distance (statement);
  if (grl_lef_accept (statement, "CUTCLASS")
      && !statement->cut_class (statement, &rule.cut_width, &rule.cut_length))
    return FALSE;
  rule.below = !grl_lef_accept (statement, "ABOVE");
  rule.above = !grl_lef_accept (statement, "BELOW");
  rule.edges = grl_lef_accept (statement, "LONGEDGEONLY")    ? GRL_CUT_SIDES
               : grl_lef_accept (statement, "SHORTEDGEONLY") ? GRL_CUT_ENDS
                                                             : GRL_CUT_EDGES;
  if (!statement->is_number (statement))
    return FALSE;
  rule.overhang = grl_lef_distance (statement);
  if (statement->is_number (statement))
    rule.exactly = grl_lef_distance (statement);
  return grl_lef_keep (statement, &rule);
}

static int
reach (const GrlLayerRules *rules, int width)
{
  return (int) grl_layer_rules_get (rules, GRL_RULE_END_ENCLOSURE);
}

static int
sight (const GrlLayerRules *rules)
{
  int n, most = 0;
  const GrlEndEnclosureRule *all = grl_layer_rules_list (rules, GRL_RULE_END_ENCLOSURE, &n);

  for (int i = 0; i < n; i++)
    most = MAX (most, all[i].end_width + rules->min_width);
  return most;
}

const GrlLefRule grl_rule_end_enclosure = {
  GRL_LEF_RULE ("EOLENCLOSURE", CUTS, REAL, N_ ("Cut enclosure at line ends"),
                N_ ("A narrow line end lies up to this many microns past a cut.")),
  .traits = GRL_TRAIT (OF_LINE_ENDS),
  .quantity = N_ ("the overhang"),
  .syntax = { { "EOLENCLOSURE", read_end_enclosure } },
  .fields = GRL_FIELDS (GRL_LENGTH (GrlEndEnclosureRule, overhang, SCALED),
                        GRL_THRESHOLD (GrlEndEnclosureRule, exactly),
                        GRL_LENGTH (GrlEndEnclosureRule, end_width, FIXED),
                        GRL_LENGTH (GrlEndEnclosureRule, least_end_width, FIXED),
                        GRL_LENGTH (GrlEndEnclosureRule, cut_width, FIXED),
                        GRL_LENGTH (GrlEndEnclosureRule, cut_length, FIXED),
                        GRL_CHOICE (GrlEndEnclosureRule, edges, GRL_CUT_EDGES),
                        GRL_FLAG (GrlEndEnclosureRule, below, FIXED),
                        GRL_FLAG (GrlEndEnclosureRule, above, FIXED)),
  .size = sizeof (GrlEndEnclosureRule),
  .reach = reach,
  .sight = sight,
};
