/* AREA a ; and MINSIZE width length ; which excuses a piece that holds such a rectangle. */
#include "rules/lef.h"

static gboolean
read_area (GrlLefStatement *statement)
{
  gint64 area = grl_lef_area (statement);

  if (grl_lef_has_ended (statement))
    statement->rules->area = area;
  return TRUE;
}

static gboolean
read_min_size (GrlLefStatement *statement)
{
  int one = grl_lef_distance (statement), other = grl_lef_distance (statement);

  statement->rules->min_size_width = MIN (one, other);
  statement->rules->min_size_length = MAX (one, other);
  return statement->rules->area > 0;
}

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

  if (moves->rules->min_size_width > 0)
    length = CLAMP (moves->rules->min_size_length - grl_box_width (moves->a), 1, length);
  moves->or_longer (moves, length);
}

const GrlLefRule grl_rule_area = {
  GRL_LEF_RULE ("AREA", METAL, REAL, N_ ("Minimum area"),
                N_ ("Each piece of metal covers at least this many square microns.")),
  .traits = GRL_TRAIT (SQUARE_MICRONS) | GRL_TRAIT (WANTS_MORE_METAL) | GRL_TRAIT (OF_LINE_ENDS),
  .syntax = { { "AREA", read_area }, { "MINSIZE", read_min_size } },
  .layer_fields = layer_fields,
  .raised = raised,
  .sight = sight,
  .limit = limit,
  .move_ends = move_ends,
};
