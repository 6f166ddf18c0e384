/* ENCLOSURE [CUTCLASS c] [ABOVE | BELOW] {a b | END a SIDE b | HORIZONTAL a VERTICAL b | EOL w a b}
 *   [WIDTH w [EXCEPTEXTRACUT d] | LENGTH l] ; */
#include "rules/lef.h"

/* One statement that is met is enough, so one that we cannot follow may be met by any via. It is
 * kept as one that asks nothing; and if there is no room for that, none asks anything. */
static gboolean
give_way (GrlLefStatement *statement, GrlEnclosureRule rule)
{
  int n;
  GrlLayerRules *rules = statement->rules;
  GrlLongEnclosureRule *long_ones = (gpointer) grl_layer_rules_list (rules, GRL_RULE_ENCLOSURE, &n);

  do
    if (grl_lef_accept (statement, "WIDTH") && statement->is_number (statement))
      rule.min_width = grl_lef_distance (statement);
  while (statement->skip (statement));
  rule.overhang = rule.other_overhang = 0;
  if (GRL_LEF_KEEP_IN (statement, enclosures, rule))
    return FALSE;
  for (int i = 0; i < rules->n_enclosures; i++)
    rules->enclosures[i].overhang = rules->enclosures[i].other_overhang = 0;
  for (int i = 0; i < n; i++)
    long_ones[i].rule.overhang = long_ones[i].rule.other_overhang = 0;
  return FALSE;
}

/* We hold both ends of the wire to the first overhang, so a second that is no larger is met too. */
static gboolean
read_line_ends (GrlLefStatement *statement, GrlEnclosureRule rule)
{
  int other;

  rule.end_width = grl_lef_distance (statement);
  if (!statement->is_number (statement))
    return FALSE;
  rule.overhang = grl_lef_distance (statement);
  other = grl_lef_distance (statement);
  if (grl_lef_accept (statement, "WIDTH"))
    rule.min_width = grl_lef_distance (statement);
  if (rule.end_width == 0)
    return TRUE; /* no line end is narrower than 0 */
  return GRL_LEF_KEEP_IN (statement, enclosures, rule) && other <= rule.overhang;
}

static gboolean
read_enclosure (GrlLefStatement *statement)
{
  GrlLongEnclosureRule full = { .rule = { .below = TRUE, .above = TRUE } };
  GrlEnclosureRule *rule = &full.rule;

  if (grl_lef_accept (statement, "CUTCLASS")
      && !statement->cut_class (statement, &rule->cut_width, &rule->cut_length))
    return FALSE;
  rule->below = !grl_lef_accept (statement, "ABOVE");
  rule->above = !grl_lef_accept (statement, "BELOW");
  if (grl_lef_accept (statement, "EOL"))
    return read_line_ends (statement, *rule);
  full.axes = grl_lef_accept (statement, "END")          ? GRL_ALONG_THE_CUT
              : grl_lef_accept (statement, "HORIZONTAL") ? GRL_ALONG_X
                                                         : GRL_ALONG_EITHER;
  if (!statement->is_number (statement))
    return give_way (statement, *rule);
  rule->overhang = grl_lef_distance (statement);
  if (full.axes != GRL_ALONG_EITHER)
    statement->expect (statement, full.axes == GRL_ALONG_X ? "VERTICAL" : "SIDE");
  rule->other_overhang = grl_lef_distance (statement);
  if (rule->overhang == rule->other_overhang)
    full.axes = GRL_ALONG_EITHER;
  if (grl_lef_accept (statement, "LENGTH"))
    full.length = grl_lef_distance (statement);
  else if (grl_lef_accept (statement, "WIDTH"))
    rule->min_width = grl_lef_distance (statement);
  if (grl_lef_accept (statement, "EXCEPTEXTRACUT"))
    full.extra_cut_within = grl_lef_distance (statement);

  if (full.length > 0 || full.axes != GRL_ALONG_EITHER || full.extra_cut_within > 0
          ? grl_lef_keep (statement, &full)
          : GRL_LEF_KEEP_IN (statement, enclosures, *rule))
    return TRUE;
  return give_way (statement, *rule);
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
    most = MAX (MAX (most, long_ones[i].extra_cut_within + rules->min_width),
                MAX (long_ones[i].length, long_ones[i].rule.min_width));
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
                        GRL_LENGTH (GrlLongEnclosureRule, length, FIXED),
                        GRL_CHOICE (GrlLongEnclosureRule, axes, GRL_ALONG_X),
                        GRL_LENGTH (GrlLongEnclosureRule, extra_cut_within, FIXED)),
  .size = sizeof (GrlLongEnclosureRule),
  .layer_fields = GRL_FIELDS (GRL_LIST (GrlLayerRules, enclosures, n_enclosures, fields)),
  .reach = reach,
  .sight = sight,
  .move_ends = move_ends,
};
