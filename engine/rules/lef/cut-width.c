/* WIDTH w ; on a cut layer. */
#include "rules/lef.h"

static gboolean
read_width (GrlLefStatement *statement)
{
  return grl_lef_keep (statement, &(GrlCutWidthRule){ grl_lef_distance (statement) });
}

const GrlLefRule grl_rule_cut_width = {
  GRL_LEF_RULE ("CUTWIDTH", CUTS, REAL, N_ ("Cut width"),
                N_ ("No cut is narrower than this many microns.")),
  .quantity = N_ ("the width"),
  .syntax = { { "WIDTH", read_width } },
  .fields = GRL_FIELDS (GRL_LENGTH (GrlCutWidthRule, width, SCALED)),
  .size = sizeof (GrlCutWidthRule),
};
