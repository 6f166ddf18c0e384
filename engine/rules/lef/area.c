/* AREA a ; and MINSIZE {width length}… ; which excuses a piece that holds such a rectangle. */
#include "rules/lef.h"

static gboolean
read_area (GrlLefStatement *statement)
{
  gint64 area = grl_lef_area (statement);

  if (grl_lef_has_ended (statement))
    statement->rules->area = MAX (statement->rules->area, area);
  return TRUE;
}

/* The first size has fields of its own. */
static gboolean
read_min_size (GrlLefStatement *statement)
{
  GrlLayerRules *rules = statement->rules;

  do
    {
      int one = grl_lef_distance (statement), other = grl_lef_distance (statement);
      GrlMinSizeRule size = { MIN (one, other), MAX (one, other) };

      if (rules->min_size_width == 0)
        {
          rules->min_size_width = size.width;
          rules->min_size_length = size.length;
        }
      else if (!grl_layer_rules_add (rules, statement->rule, &size))
        {
          rules->area = 0;
          return FALSE;
        }
    }
  while (statement->is_number (statement));
  return rules->area > 0;
}

static const GrlField fields[] = {
  GRL_LENGTH (GrlMinSizeRule, width, FIXED),
  GRL_LENGTH (GrlMinSizeRule, length, FIXED),
  { 0 },
};

static const GrlField layer_fields[] = {
  GRL_AREA (GrlLayerRules, area, SCALED),
  GRL_LENGTH (GrlLayerRules, min_size_width, FIXED),
  GRL_LENGTH (GrlLayerRules, min_size_length, FIXED),
  { 0 },
};

static void
raised (GrlLayerRules *rules)
{
  rules->min_size_width = rules->min_size_length = 0;
}

/* The longest that a piece can be and still be too small. */
static int
sight (const GrlLayerRules *rules)
{
  return rules->min_width > 0 ? (int) MIN (rules->area / rules->min_width, GRL_MAX_COORDINATE) : 0;
}

static void
limit (const GrlLayerRules *rules, GrlLimits *limits)
{
  limits->area = MAX (limits->area, rules->area);
}

static void
move_ends (GrlEndMoves *moves)
{
  int width = moves->tech->layers[moves->layer].width;
  gint64 length = (moves->missing + width - 1) / width;
  int n, shortest = moves->rules->min_size_length;
  const GrlMinSizeRule *more = grl_layer_rules_list (moves->rules, GRL_RULE_AREA, &n);

  for (int i = 0; i < n; i++)
    shortest = MIN (shortest, more[i].length);
  if (moves->rules->min_size_width > 0)
    length = CLAMP (shortest - grl_box_width (moves->a), 1, length);
  moves->or_longer (moves, length);
}

const GrlLefRule grl_rule_area = {
  GRL_LEF_RULE ("AREA", METAL, REAL, N_ ("Minimum area"),
                N_ ("Each piece of metal covers at least this many square microns.")),
  .traits = GRL_TRAIT (SQUARE_MICRONS) | GRL_TRAIT (WANTS_MORE_METAL) | GRL_TRAIT (OF_LINE_ENDS),
  .syntax = { { "AREA", read_area }, { "MINSIZE", read_min_size } },
  .fields = fields,
  .size = sizeof (GrlMinSizeRule),
  .layer_fields = layer_fields,
  .raised = raised,
  .sight = sight,
  .limit = limit,
  .move_ends = move_ends,
};
