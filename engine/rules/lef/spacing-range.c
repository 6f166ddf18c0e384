/* SPACING s RANGE least most ;
 *
 * More metal can take a shape out of the range, so the rule forbids no pair of parts outright. */
#include "rules/lef.h"

static gboolean
read_range (GrlLefStatement *statement)
{
  GrlRangeRule rule = { .space = grl_lef_distance (statement) };

  if (!grl_lef_accept (statement, "RANGE"))
    return FALSE;
  rule.min_width = grl_lef_distance (statement);
  rule.max_width = grl_lef_threshold (statement);
  return GRL_LEF_KEEP_IN (statement, ranges, rule);
}

static const GrlField fields[] = {
  GRL_LENGTH (GrlRangeRule, space, SCALED),
  GRL_LENGTH (GrlRangeRule, min_width, FIXED),
  GRL_THRESHOLD (GrlRangeRule, max_width),
  { 0 },
};

static int
reach (const GrlLayerRules *rules, int width)
{
  int most = 0;

  for (int i = 0; i < rules->n_ranges; i++)
    most = MAX (most, rules->ranges[i].space);
  return most;
}

static gboolean
is_in_range (const GrlRangeRule *range, int width)
{
  return width >= range->min_width && width <= range->max_width;
}

static int
spacing (const GrlLayerRules *rules, int width_a, int width_b, int run_length)
{
  int space = 0;

  for (const GrlRangeRule *range = rules->ranges; range < rules->ranges + rules->n_ranges; range++)
    if (is_in_range (range, width_a) || is_in_range (range, width_b))
      space = MAX (space, range->space);
  return space;
}

const GrlLefRule grl_rule_spacing_range = {
  GRL_LEF_RULE (
      "RANGE", METAL, REAL, N_ ("Spacing by width"),
      N_ ("Shapes whose width lies in a given range keep this many microns from others.")),
  .syntax = { { "SPACING", read_range } },
  .layer_fields = GRL_FIELDS (GRL_LIST (GrlLayerRules, ranges, n_ranges, fields)),
  .reach = reach,
  .spacing = spacing,
};
