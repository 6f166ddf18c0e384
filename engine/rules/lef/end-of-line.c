/* SPACING s ENDOFLINE width WITHIN w [ENDTOEND s] [PARALLELEDGE s WITHIN w [TWOEDGES]] ; */
#include "rules/lef.h"

static gboolean
read_end_of_line (GrlLefStatement *statement)
{
  GrlEndRule rule = { .space = grl_lef_distance (statement) };

  if (!grl_lef_accept (statement, "ENDOFLINE"))
    return FALSE;
  rule.width = grl_lef_distance (statement);
  if (!grl_lef_accept (statement, "WITHIN"))
    return FALSE;
  rule.within = grl_lef_distance (statement);
  if (grl_lef_accept (statement, "ENDTOEND"))
    rule.end_to_end = grl_lef_distance (statement);
  if (grl_lef_accept (statement, "PARALLELEDGE") && statement->is_number (statement))
    {
      rule.parallel_space = grl_lef_distance (statement);
      rule.parallel_within = grl_lef_distance_after (statement, "WITHIN");
      rule.two_edges = grl_lef_accept (statement, "TWOEDGES");
    }
  return GRL_LEF_KEEP_IN (statement, ends, rule);
}

static const GrlField fields[] = {
  GRL_LENGTH (GrlEndRule, space, SCALED),         GRL_LENGTH (GrlEndRule, width, FIXED),
  GRL_LENGTH (GrlEndRule, within, FIXED),         GRL_LENGTH (GrlEndRule, end_to_end, SCALED),
  GRL_LENGTH (GrlEndRule, parallel_space, FIXED), GRL_LENGTH (GrlEndRule, parallel_within, FIXED),
  GRL_FLAG (GrlEndRule, two_edges, FIXED),        { 0 },
};

static int
reach (const GrlLayerRules *rules, int width)
{
  int most = 0;

  for (const GrlEndRule *rule = rules->ends; rule < rules->ends + rules->n_ends; rule++)
    {
      most = MAX (most, MAX (rule->space, rule->end_to_end));
      most = MAX (most, MAX (rule->within, rule->parallel_space));
    }
  return most;
}

static int
sight (const GrlLayerRules *rules)
{
  int most = 0;

  for (int i = 0; i < rules->n_ends; i++)
    most = MAX (most, MAX (rules->ends[i].width, rules->ends[i].parallel_within));
  return most;
}

static gboolean
ends_may_clash (const GrlLayerRules *rules, GrlEndPair pair)
{
  for (int i = 0; pair.facing && pair.most > 0 && i < rules->n_ends; i++)
    {
      const GrlEndRule *rule = &rules->ends[i];

      if (rule->end_to_end > 0 ? pair.aside < 0 && pair.least < rule->end_to_end
                               : pair.aside < rule->within && pair.least < rule->space)
        return TRUE;
    }
  return FALSE;
}

/* A violation does not say which of a layer's statements it breaks, so the mildest is taken. */
static void
move_ends (GrlEndMoves *moves)
{
  int within = G_MAXINT, aside = G_MAXINT, beside = G_MAXINT;

  for (int i = 0; i < moves->rules->n_ends; i++)
    {
      within = MIN (within, moves->rules->ends[i].within);
      aside = MIN (aside, moves->rules->ends[i].end_to_end > 0 ? 0 : within);
      if (moves->rules->ends[i].parallel_space > 0)
        beside = MIN (beside, moves->rules->ends[i].parallel_within);
    }
  moves->or_out_of_reach (moves, moves->b,
                          grl_end_moves_zone (moves, 0, (int) moves->needed, aside));
  if (!grl_box_is_empty (moves->third))
    moves->or_out_of_reach (moves, moves->whole_edge (moves, moves->third),
                            grl_end_moves_zone (moves, beside, within, 0));
  moves->or_outline_changes (moves);
}

const GrlLefRule grl_rule_end_of_line = {
  GRL_LEF_RULE (
      "ENDOFLINE", METAL, REAL, N_ ("End-of-line spacing"),
      N_ ("The end of a narrow line keeps this many microns from the metal that it faces.")),
  .traits = GRL_TRAIT (OF_LINE_ENDS),
  .syntax = { { "SPACING", read_end_of_line } },
  .layer_fields = GRL_FIELDS (GRL_LIST (GrlLayerRules, ends, n_ends, fields)),
  .reach = reach,
  .sight = sight,
  .ends_may_clash = ends_may_clash,
  .move_ends = move_ends,
};
