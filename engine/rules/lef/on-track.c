/* The habit of a gridded router. No LEF states it: `--on-track` or an edit switches it on. */
#include "rules/lef.h"

static void
raised (GrlLayerRules *rules)
{
  int n;

  grl_layer_rules_list (rules, GRL_RULE_ON_TRACK, &n);
  if (n == 0)
    grl_layer_rules_add (rules, GRL_RULE_ON_TRACK, &(GrlOnTrackRule){ FALSE });
}

static void
limit (const GrlLayerRules *rules, GrlLimits *limits)
{
  limits->on_tracks_only |= grl_layer_rules_get (rules, GRL_RULE_ON_TRACK) > 0;
}

static gboolean
stands_on_track (const GrlGrid *grid, GrlSite site)
{
  return grl_tech_is_on_track (grid->tech, site.layer, grid->layers[site.layer].direction,
                               grl_grid_across (grid, site));
}

static gboolean
stands_on_cross_track (const GrlGrid *grid, GrlSite site)
{
  for (int layer = MAX (site.layer - 1, 1); layer <= MIN (site.layer + 1, grid->tech->n_layers);
       layer++)
    if (grl_tech_is_on_track (grid->tech, layer, !grid->layers[site.layer].direction,
                              grl_grid_along (grid, site)))
      return TRUE;
  return FALSE;
}

/* What depends on a pin, or on the rest of a jog, is left to the checker. */
static gboolean
bans_part (const GrlGrid *grid, GrlPart part)
{
  GrlSite end = part.site;

  if (grid->layers[part.site.layer].pins_only)
    return FALSE;
  if (part.kind == GRL_PART_WIRE)
    return !stands_on_track (grid, part.site);
  return part.kind == GRL_PART_JOG && !stands_on_cross_track (grid, part.site)
         && grl_grid_step_across (grid, &end, GRL_HIGH) && stands_on_track (grid, part.site)
         && stands_on_track (grid, end);
}

const GrlLefRule grl_rule_on_track = {
  GRL_LEF_RULE ("ONTRACK", METAL, SWITCH, N_ ("On track"),
                N_ ("Wires and vias keep to the tracks, as a gridded router’s do. A via may still "
                    "land anywhere on a pin.")),
  .traits = GRL_TRAIT (BINDS_TO_TRACKS) | GRL_TRAIT (OF_ROUTER),
  .fields = GRL_FIELDS (GRL_FLAG (GrlOnTrackRule, on, SCALED)),
  .size = sizeof (GrlOnTrackRule),
  .raised = raised,
  .limit = limit,
  .bans_part = bans_part,
};
