/* RECTONLY ; */
#include "rules/lef.h"

static gboolean
read_rect_only (GrlLefStatement *statement)
{
  statement->rules->rect_only = TRUE;
  return TRUE;
}

const GrlLefRule grl_rule_rect_only = {
  GRL_LEF_RULE ("RECTONLY", METAL, SWITCH, N_ ("Rectangles only"),
                N_ ("Each piece of metal is a plain rectangle.")),
  .syntax = { { "RECTONLY", read_rect_only } },
  .layer_fields = GRL_FIELDS (GRL_FLAG (GrlLayerRules, rect_only, SCALED)),
};
