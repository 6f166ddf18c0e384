/* EOLKEEPOUT width EXTENSION behind aside ahead [CORNERONLY] ; */
#include "rules/lef.h"

static gboolean
read_keepout (GrlLefStatement *statement)
{
  GrlKeepoutRule rule = { .width = grl_lef_distance (statement) };

  if (!grl_lef_accept (statement, "EXTENSION"))
    return FALSE;
  rule.behind = grl_lef_distance (statement);
  rule.aside = grl_lef_distance (statement);
  rule.ahead = grl_lef_distance (statement);
  rule.corners_only = grl_lef_accept (statement, "CORNERONLY");
  return GRL_LEF_KEEP_IN (statement, keepouts, rule);
}

static const GrlField fields[] = {
  GRL_LENGTH (GrlKeepoutRule, width, FIXED),      GRL_LENGTH (GrlKeepoutRule, behind, SCALED),
  GRL_LENGTH (GrlKeepoutRule, aside, SCALED),     GRL_LENGTH (GrlKeepoutRule, ahead, SCALED),
  GRL_FLAG (GrlKeepoutRule, corners_only, FIXED), { 0 },
};

static int
reach (const GrlLayerRules *rules, int width)
{
  return (int) grl_layer_rules_get (rules, GRL_RULE_END_KEEPOUT);
}

static gboolean
ends_may_clash (const GrlLayerRules *rules, GrlEndPair pair)
{
  for (int i = 0; i < rules->n_keepouts; i++)
    {
      const GrlKeepoutRule *rule = &rules->keepouts[i];
      int either = MAX (rule->ahead, rule->behind);

      if (pair.aside < rule->aside && (pair.facing || pair.aside > 0)
          && pair.least < (pair.facing ? rule->ahead : either)
          && pair.most > -(pair.facing ? rule->behind : either))
        return TRUE;
    }
  return FALSE;
}

/* A violation does not say which of a layer's statements it breaks, so the mildest is taken. */
static void
move_ends (GrlEndMoves *moves)
{
  GrlKeepoutRule least = moves->rules->keepouts[0];

  for (int i = 1; i < moves->rules->n_keepouts; i++)
    {
      least.behind = MIN (least.behind, moves->rules->keepouts[i].behind);
      least.ahead = MIN (least.ahead, moves->rules->keepouts[i].ahead);
      least.aside = MIN (least.aside, moves->rules->keepouts[i].aside);
    }
  moves->or_out_of_reach (moves, moves->b,
                          grl_end_moves_zone (moves, least.behind, least.ahead, least.aside));
  moves->or_outline_changes (moves);
}

const GrlLefRule grl_rule_end_keepout = {
  GRL_LEF_RULE (
      "EOLKEEPOUT", METAL, REAL, N_ ("End-of-line keep-out"),
      N_ ("No other metal, or no corner of it, is within this many microns of a line end.")),
  .traits = GRL_TRAIT (OF_LINE_ENDS),
  .quantity = N_ ("the distance ahead"),
  .syntax = { { "EOLKEEPOUT", read_keepout } },
  .layer_fields = GRL_FIELDS (GRL_LIST (GrlLayerRules, keepouts, n_keepouts, fields)),
  .reach = reach,
  .ends_may_clash = ends_may_clash,
  .move_ends = move_ends,
};
