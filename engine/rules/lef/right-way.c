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

static gboolean
has_wide_jogs (const GrlGrid *grid, int layer)
{
  GrlDirection across = grl_grid_is_horizontal (grid, layer) ? GRL_VERTICAL : GRL_HORIZONTAL;

  return grl_tech_wire_width (grid->tech, layer, across) > grid->tech->layers[layer].width;
}

static gboolean
has_wide_pad (const GrlGrid *grid, int layer)
{
  for (int foot = MAX (layer - 1, 1); foot <= layer; foot++)
    for (int shape = 0; shape < grid->layers[foot].n_via_shapes; shape++)
      {
        GrlBox pad = grid->layers[foot].vias[shape].boxes[2 * (layer - foot)];

        if (grl_box_breadth (pad) > grid->tech->layers[layer].width)
          return TRUE;
      }
  return FALSE;
}

/* No wire of the usual width jogs or leaves the tracks, not even one that wide pads would hide. A
 * site off them is of use only to a pad or a jog that is wider, or on the first layer to a pad
 * that a pin hides. */
static gboolean
bans_part (const GrlGrid *grid, GrlPart part)
{
  const GrlLayer *layer = &grid->layers[part.site.layer];

  if (layer->pins_only || grl_part_is_line_end (part) || grl_part_is_via (part))
    return FALSE;
  if (part.kind == GRL_PART_JOG)
    return !has_wide_jogs (grid, part.site.layer);
  return !grl_tech_is_on_track (grid->tech, part.site.layer, layer->direction,
                                grl_grid_across (grid, part.site))
         && (part.kind == GRL_PART_WIRE)
                == (part.site.layer == 1 || has_wide_pad (grid, part.site.layer)
                    || has_wide_jogs (grid, part.site.layer));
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
