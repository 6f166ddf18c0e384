/* ENCLOSURE [CUTCLASS c] [ABOVE | BELOW] [EOL width] [END] a [SIDE] b [WIDTH w | LENGTH l] ; */
#include "rules/lef.h"

static gboolean
read_enclosure (GrlLefStatement *statement)
{
  GrlEnclosureRule rule = { 0 };
  gboolean at_ends, whole;

  if (grl_lef_accept (statement, "CUTCLASS")
      && !statement->cut_class (statement, &rule.cut_width, &rule.cut_length))
    return FALSE;
  rule.below = !grl_lef_accept (statement, "ABOVE");
  rule.above = !grl_lef_accept (statement, "BELOW");
  at_ends = grl_lef_accept (statement, "EOL");
  if (at_ends)
    rule.end_width = grl_lef_distance (statement);
  grl_lef_accept (statement, "END");
  if (!statement->is_number (statement))
    return FALSE;
  rule.overhang = grl_lef_distance (statement);
  grl_lef_accept (statement, "SIDE");
  rule.other_overhang = grl_lef_distance (statement);
  if (!at_ends && grl_lef_accept (statement, "LENGTH"))
    return grl_lef_keep (statement, &(GrlLongEnclosureRule){ rule, grl_lef_distance (statement) });
  if (grl_lef_accept (statement, "WIDTH"))
    rule.min_width = grl_lef_distance (statement);
  if (at_ends && rule.end_width == 0)
    return TRUE; /* no line end is narrower than 0 */

  whole = !at_ends || rule.other_overhang == 0;
  if (at_ends)
    rule.other_overhang = 0;
  return GRL_LEF_KEEP_IN (statement, enclosures, rule) && whole;
}

static const GrlField fields[] = {
  GRL_LENGTH (GrlEnclosureRule, overhang, SCALED),
  GRL_LENGTH (GrlEnclosureRule, other_overhang, SCALED),
  GRL_FLAG (GrlEnclosureRule, below, FIXED),
  GRL_FLAG (GrlEnclosureRule, above, FIXED),
  GRL_LENGTH (GrlEnclosureRule, min_width, FIXED),
  GRL_LENGTH (GrlEnclosureRule, cut_width, FIXED),
  GRL_LENGTH (GrlEnclosureRule, cut_length, FIXED),
  GRL_LENGTH (GrlEnclosureRule, end_width, FIXED),
  { 0 },
};

static int
reach (const GrlLayerRules *rules, int width)
{
  return (int) grl_layer_rules_get (rules, GRL_RULE_ENCLOSURE);
}

/* Enough of the metal to tell which statements hold for it, and of a cut, which is about as large
 * as a wire is wide. */
static int
sight (const GrlLayerRules *rules)
{
  int n, most = 0;
  const GrlLongEnclosureRule *long_ones = grl_layer_rules_list (rules, GRL_RULE_ENCLOSURE, &n);

  for (int i = 0; i < n; i++)
    most = MAX (most, long_ones[i].length);
  for (int i = 0; i < rules->n_enclosures; i++)
    most = MAX (most, MAX (rules->enclosures[i].min_width, rules->enclosures[i].end_width));
  return most + rules->min_width;
}

/* A longer piece may come under a milder statement, so then any change is a way out. */
static void
move_ends (GrlEndMoves *moves)
{
  int n_long;

  grl_layer_rules_list (moves->rules, GRL_RULE_ENCLOSURE, &n_long);
  if (n_long > 0)
    moves->or_outline_changes (moves);
  else
    moves->or_past_cut (moves);
}

const GrlLefRule grl_rule_enclosure = {
  GRL_LEF_RULE ("ENCLOSURE", CUTS, REAL, N_ ("Cut enclosure"),
                N_ ("Metal reaches past a cut on both its layers, by up to this many microns.")),
  .traits = GRL_TRAIT (OF_LINE_ENDS),
  .quantity = N_ ("the overhang past the cut"),
  .syntax = { { "ENCLOSURE", read_enclosure } },
  .fields = GRL_FIELDS (GRL_PART (GrlLongEnclosureRule, rule, fields),
                        GRL_LENGTH (GrlLongEnclosureRule, length, FIXED)),
  .size = sizeof (GrlLongEnclosureRule),
  .layer_fields = GRL_FIELDS (GRL_LIST (GrlLayerRules, enclosures, n_enclosures, fields)),
  .reach = reach,
  .sight = sight,
  .move_ends = move_ends,
};
