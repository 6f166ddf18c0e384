/* CORNERSPACING CONVEXCORNER [CORNERONLY within | CORNERTOCORNER] {WIDTH w SPACING s}… ; */
#include "rules/lef.h"

#include <math.h>

static gboolean
read_corner_spacing (GrlLefStatement *statement)
{
  GrlLayerRules *rules = statement->rules;
  GrlCornerRule rule = { 0 }, rows[GRL_MAX_VARIANTS];
  int n = 0;

  if (!grl_lef_accept (statement, "CONVEXCORNER"))
    return FALSE;
  if (grl_lef_accept (statement, "CORNERONLY"))
    rule.within = grl_lef_distance (statement);
  else if (grl_lef_accept (statement, "CORNERTOCORNER"))
    rule.within = GRL_CORNER_TO_CORNER;
  for (; rules->n_corners + n < GRL_MAX_VARIANTS && grl_lef_accept (statement, "WIDTH"); n++)
    {
      /* The first row holds at its width too, the others only above theirs. */
      rule.width = grl_lef_threshold (statement);
      rule.width -= n == 0 && rule.width > 0;
      rule.space = grl_lef_distance_after (statement, "SPACING");
      rows[n] = rule;
    }
  for (int i = 0; i < n && grl_lef_has_ended (statement); i++)
    rules->corners[rules->n_corners++] = rows[i];
  return n > 0;
}

static const GrlField fields[] = {
  GRL_LENGTH (GrlCornerRule, space, SCALED),
  GRL_THRESHOLD (GrlCornerRule, width),
  GRL_THRESHOLD (GrlCornerRule, within),
  { 0 },
};

static int
reach (const GrlLayerRules *rules, int width)
{
  return (int) grl_layer_rules_get (rules, GRL_RULE_CORNER_SPACING);
}

static int
sight (const GrlLayerRules *rules)
{
  int most = 0;

  for (int i = 0; i < rules->n_corners; i++)
    most = MAX (most, rules->corners[i].width);
  return most;
}

static gboolean
ends_may_clash (const GrlLayerRules *rules, GrlEndPair pair)
{
  for (int i = 0; pair.facing && pair.aside > 0 && pair.most >= 0 && i < rules->n_corners; i++)
    if (MAX (pair.aside, pair.least) < rules->corners[i].space)
      return TRUE;
  return FALSE;
}

static void
move_ends (GrlEndMoves *moves)
{
  int clear = (int) moves->needed, aside = ABS (moves->a.y0 - moves->b.y0);

  for (int i = 0; i < moves->rules->n_corners; i++)
    {
      const GrlCornerRule *rule = &moves->rules->corners[i];

      if (rule->within > 0 && aside >= rule->within)
        clear = MIN (clear, rule->within);
      if (rule->within == GRL_CORNER_TO_CORNER && aside < moves->needed)
        clear = MIN (clear, (int) ceil (sqrt ((double) (moves->needed * moves->needed
                                                        - (gint64) aside * aside))));
    }
  moves->or_out_of_reach (
      moves, moves->b, moves->b.x0 > moves->a.x0 ? (GrlReach){ 0, clear } : (GrlReach){ clear, 0 });
  moves->or_outline_changes (moves);
}

const GrlLefRule grl_rule_corner_spacing = {
  GRL_LEF_RULE ("CORNERSPACING", METAL, REAL, N_ ("Corner spacing"),
                N_ ("Corners that face each other are this many microns apart along one axis.")),
  .traits = GRL_TRAIT (OF_LINE_ENDS),
  .quantity = N_ ("the corner distance"),
  .syntax = { { "CORNERSPACING", read_corner_spacing } },
  .layer_fields = GRL_FIELDS (GRL_LIST (GrlLayerRules, corners, n_corners, fields)),
  .reach = reach,
  .sight = sight,
  .ends_may_clash = ends_may_clash,
  .move_ends = move_ends,
};
