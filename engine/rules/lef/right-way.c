/* RIGHTWAYONGRIDONLY ; */
#include "rules/lef.h"

static gboolean
read_right_way (GrlLefStatement *statement)
{
  statement->rules->right_way_only = TRUE;
  return TRUE;
}

static void
limit (const GrlLayerRules *rules, GrlLimits *limits)
{
  limits->on_tracks_only |= rules->right_way_only;
}

/* Off the tracks nothing may stand, so a jog needs its own ban only on them. */
static gboolean
bans_part (const GrlGrid *grid, GrlPart part)
{
  const GrlLayer *layer = &grid->layers[part.site.layer];

  if (layer->pins_only || (part.kind != GRL_PART_METAL && part.kind != GRL_PART_JOG))
    return FALSE;
  return grl_tech_is_on_track (grid->tech, part.site.layer, layer->direction,
                               grl_grid_across (grid, part.site))
         == (part.kind == GRL_PART_JOG);
}

const GrlLefRule grl_rule_right_way = {
  GRL_LEF_RULE ("RIGHTWAYONGRIDONLY", METAL, SWITCH, N_ ("Right way, on track"),
                N_ ("Wires run in their layer’s direction, and on its tracks.")),
  .traits = GRL_TRAIT (BINDS_TO_TRACKS),
  .syntax = { { "RIGHTWAYONGRIDONLY", read_right_way } },
  .layer_fields = GRL_FIELDS (GRL_FLAG (GrlLayerRules, right_way_only, SCALED)),
  .limit = limit,
  .bans_part = bans_part,
};
