/* MINENCLOSEDAREA a [WIDTH w] ; which with a width holds only beside metal that is no wider. */
#include "rules/lef.h"

static gboolean
read_hole (GrlLefStatement *statement)
{
  GrlHoleRule rule = { grl_lef_area (statement) };

  if (grl_lef_accept (statement, "WIDTH"))
    rule.width = grl_lef_distance (statement);
  return grl_lef_keep (statement, &rule);
}

/* The longest that a hole can be and still be too small, unless it is so narrow that it breaks the
 * spacing too; and enough of the metal around it to tell its width. */
static int
sight (const GrlLayerRules *rules)
{
  int n, narrowest = MAX (rules->spacing > 0 ? rules->spacing : rules->min_width, 1);
  const GrlHoleRule *holes = grl_layer_rules_list (rules, GRL_RULE_MIN_ENCLOSED_AREA, &n);
  gint64 most = 0;

  for (int i = 0; i < n; i++)
    most = MAX (most, holes[i].area / narrowest + holes[i].width);
  return (int) MIN (most, GRL_MAX_COORDINATE);
}

const GrlLefRule grl_rule_min_enclosed_area = {
  GRL_LEF_RULE ("MINENCLOSEDAREA", METAL, REAL, N_ ("Minimum enclosed area"),
                N_ ("A hole in a piece of metal covers at least this many square microns.")),
  .traits = GRL_TRAIT (SQUARE_MICRONS),
  .quantity = N_ ("the area of the hole"),
  .syntax = { { "MINENCLOSEDAREA", read_hole } },
  .fields =
      GRL_FIELDS (GRL_AREA (GrlHoleRule, area, SCALED), GRL_LENGTH (GrlHoleRule, width, FIXED)),
  .size = sizeof (GrlHoleRule),
  .sight = sight,
};
