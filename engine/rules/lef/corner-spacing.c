/* CORNERSPACING CONVEXCORNER [CORNERONLY within] {WIDTH w SPACING s}… ; */
#include "rules/lef.h"

static gboolean
read_corner_spacing (GrlLefStatement *statement)
{
  GrlLayerRules *rules = statement->rules;
  GrlCornerRule rule = { 0 };

  if (!grl_lef_accept (statement, "CONVEXCORNER"))
    return FALSE;
  if (grl_lef_accept (statement, "CORNERONLY"))
    rule.within = grl_lef_distance (statement);
  while (rules->n_corners < GRL_MAX_VARIANTS && grl_lef_accept (statement, "WIDTH"))
    {
      rule.width = grl_lef_threshold (statement);
      rule.space = grl_lef_distance_after (statement, "SPACING");
      rules->corners[rules->n_corners++] = rule;
    }
  return TRUE;
}

static const GrlField fields[] = {
  GRL_LENGTH (GrlCornerRule, space, SCALED),
  GRL_THRESHOLD (GrlCornerRule, width),
  GRL_LENGTH (GrlCornerRule, within, FIXED),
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
  for (int i = 0; pair.facing && pair.aside > 0 && pair.most > 0 && i < rules->n_corners; i++)
    if (MAX (pair.aside, pair.least) < rules->corners[i].space)
      return TRUE;
  return FALSE;
}

static void
move_ends (GrlEndMoves *moves)
{
  int clear = (int) moves->needed;

  for (int i = 0; i < moves->rules->n_corners; i++)
    if (moves->rules->corners[i].within > 0
        && ABS (moves->a.y0 - moves->b.y0) >= moves->rules->corners[i].within)
      clear = MIN (clear, moves->rules->corners[i].within);
  moves->or_out_of_reach (
      moves, moves->b, moves->b.x0 > moves->a.x0 ? (GrlReach){ 0, clear } : (GrlReach){ clear, 0 });
  moves->or_outline_changes (moves);
}

const GrlLefRule grl_rule_corner_spacing = {
  GRL_LEF_RULE ("CORNERSPACING", METAL, REAL, N_ ("Corner spacing"),
                N_ ("Corners that face each other are this many microns apart along one axis.")),
  .traits = GRL_TRAIT (OF_LINE_ENDS),
  .syntax = { { "CORNERSPACING", read_corner_spacing } },
  .layer_fields = GRL_FIELDS (GRL_LIST (GrlLayerRules, corners, n_corners, fields)),
  .reach = reach,
  .sight = sight,
  .ends_may_clash = ends_may_clash,
  .move_ends = move_ends,
};
