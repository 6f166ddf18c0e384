/* WIDTHTABLE w… [WRONGDIRECTION] ;
 * WIDTH w WRONGDIRECTION ; which is such a table of one width.
 *
 * The first width for the wrong direction is also that of wires which run that way. */
#include "rules/lef.h"

#include "base/ints.h"

/* All of it or nothing, since the last width that is kept would allow all larger ones. */
static gboolean
read_table (GrlLefStatement *statement)
{
  g_autoptr (GArray) widths = grl_ints_new ();
  g_autofree GrlLayerRules *rules = g_memdup2 (statement->rules, sizeof *rules);
  gboolean wrong_way;

  while (statement->is_number (statement))
    grl_ints_add (widths, grl_lef_distance (statement));
  wrong_way = grl_lef_accept (statement, "WRONGDIRECTION");
  if (widths->len == 0
      || !(grl_lef_has_ended (statement) || statement->is (statement, "ORTHOGONAL")))
    return FALSE;
  for (int i = 0; i < grl_ints_len (widths); i++)
    if (!grl_layer_rules_add (rules, statement->rule,
                              &(GrlWidthEntry){ grl_ints_at (widths, i), wrong_way, TRUE }))
      return FALSE;
  *statement->rules = *rules;
  return TRUE;
}

static void
limit (const GrlLayerRules *rules, GrlLimits *limits)
{
  int n;
  const GrlWidthEntry *all = grl_layer_rules_list (rules, GRL_RULE_WIDTH_TABLE, &n);

  for (int i = 0; i < n; i++)
    if (all[i].wrong_way
        && (limits->wrong_way_width == 0 || all[i].width < limits->wrong_way_width))
      limits->wrong_way_width = all[i].width;
}

/* What is legal the wrong way is not too narrow. */
static void
finish (GrlLayerRules *rules, int width)
{
  GrlLimits limits = { 0 };

  limit (rules, &limits);
  if (limits.wrong_way_width > 0)
    rules->min_width = MIN (rules->min_width, limits.wrong_way_width);
}

static int
sight (const GrlLayerRules *rules)
{
  int n, most = 0;
  const GrlWidthEntry *all = grl_layer_rules_list (rules, GRL_RULE_WIDTH_TABLE, &n);

  for (int i = 0; i < n; i++)
    most = MAX (most, all[i].width);
  return most;
}

const GrlLefRule grl_rule_width_table = {
  GRL_LEF_RULE ("WIDTHTABLE", METAL, SWITCH, N_ ("Legal widths"),
                N_ ("Metal has one of the widths that the technology lists for its direction.")),
  .quantity = N_ ("the width"),
  .syntax = { { "WIDTHTABLE", read_table }, { "WIDTH", read_table } },
  .finish = finish,
  .fields = GRL_FIELDS (GRL_LENGTH (GrlWidthEntry, width, FIXED),
                        GRL_FLAG (GrlWidthEntry, wrong_way, FIXED),
                        GRL_FLAG (GrlWidthEntry, holds, SCALED)),
  .size = sizeof (GrlWidthEntry),
  .sight = sight,
  .limit = limit,
};
