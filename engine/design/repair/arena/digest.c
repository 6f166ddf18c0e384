#include "design/repair/arena/digest.h"

#include "base/ints.h"
#include "check/lef/drc.h"
#include "design/window/cutout.h"
#include "model/design/edit.h"
#include "model/tech/router-limits.h"
#include "model/tech/vias.h"

#define MOST_END_REACH 4096
#define GAPS_TRIED 128 /* on either side of 0 */

static int
count_violations (const GrlDigest *self, GArray *shapes, int plane)
{
  g_autoptr (GArray) violations = grl_drc_violations_new ();

  grl_drc_find_violations (&(GrlDrcInput){ self->tech, self->rules, shapes, GRL_BOX_EVERYWHERE },
                           plane, violations);
  return (int) violations->len;
}

static int
first_track (const GrlTech *tech, int layer, GrlDirection direction)
{
  const GArray *sets = tech->layers[layer].tracks[direction];

  return sets != NULL && sets->len > 0 ? g_array_index (sets, GrlTrackSet, 0).start : 0;
}

/* The checker is shown a long wire, and then the same with a bend. */
static gboolean
allows_jogs (const GrlDigest *self, int layer)
{
  const GrlTech *tech = self->tech;
  const int length = 8 * MIN (self->layers[layer].pitch, GRL_MAX_COORDINATE / 16);
  g_autoptr (GArray) shapes = grl_shapes_new ();
  GrlPoint corner = { first_track (tech, layer, GRL_VERTICAL),
                      first_track (tech, layer, GRL_HORIZONTAL) };
  int counts[2];

  for (int i = 0; i < 2; i++)
    {
      gboolean along_x = self->layers[layer].horizontal == (i == 0);
      GrlPoint end = { corner.x + along_x * length, corner.y + !along_x * length };
      GrlSegment wire = grl_segment_wire (tech, NULL, layer, corner, end);

      grl_segment_add_shapes (&wire, tech, 0, 0, shapes);
      counts[i] = count_violations (self, shapes, GRL_METAL_PLANE (layer));
    }
  return counts[1] <= counts[0];
}

static gboolean
ends_clash (const GrlDigest *self, int layer, GrlRuleMask rules, GrlEndPair pair)
{
  for (GrlRuleId id; grl_rules_take (&rules, &id);)
    if (grl_lef_rule_get (id)->ends_may_clash (&self->rules->layers[layer], pair))
      return TRUE;
  return FALSE;
}

static GrlGapRange
find_gaps (const GrlDigest *self, int layer, GrlRuleMask rules, gboolean facing, int aside)
{
  int reach = self->layers[layer].end_reach, step = 1 + reach / GAPS_TRIED;
  GrlGapRange range = { G_MAXINT, G_MININT };

  for (int gap = -reach / step * step; gap <= reach; gap += step)
    if (ends_clash (self, layer, rules, (GrlEndPair){ facing, aside, gap, gap }))
      range = (GrlGapRange){ MIN (range.low, gap), gap + step - 1 };
  return range;
}

static void
digest_ends (GrlDigest *self, int layer)
{
  GrlLayerDigest *own = &self->layers[layer];
  GrlRuleMask rules = grl_tech_rules_in_force (self->rules, GRL_METAL_PLANE (layer))
                      & grl_rules_with (GRL_TRAIT_ADVISES);
  GrlRuleMask rest = rules;

  for (GrlRuleId id; grl_rules_take (&rest, &id);)
    own->end_reach = CLAMP (grl_lef_rule_get (id)->reach (&self->rules->layers[layer], 0),
                            own->end_reach, MOST_END_REACH);
  own->facing = g_new (GrlGapRange, own->end_reach);
  own->alike = g_new (GrlGapRange, own->end_reach);
  for (int aside = 0; aside < own->end_reach; aside++)
    {
      own->facing[aside] = find_gaps (self, layer, rules, TRUE, aside > 0 ? aside : -1);
      own->alike[aside] = find_gaps (self, layer, rules, FALSE, aside > 0 ? aside : -1);
    }
}

static GrlViaChoice
describe_via (const GrlTech *tech, int type)
{
  const GrlViaType *via = grl_tech_via (tech, type);

  return (GrlViaChoice){ type,
                         { grl_via_type_box (via, GRL_METAL_PLANE (via->layer)),
                           grl_via_type_box (via, GRL_METAL_PLANE (via->layer + 1)) },
                         grl_via_type_box (via, GRL_CUT_PLANE (via->layer)) };
}

/* How far its pads stick out beside the wires. */
static int
bulk_of (const GrlDigest *self, int layer, const GrlViaChoice *via)
{
  return grl_box_height (grl_digest_lying (&self->layers[layer], via->pads[0]))
         + 2 * grl_box_height (grl_digest_lying (&self->layers[layer + 1], via->pads[1]));
}

static gboolean
stands_alone (const GrlDigest *self, int type)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();
  GrlSegment via = grl_segment_via (NULL, type, (GrlPoint){ 0 });

  grl_segment_add_shapes (&via, self->tech, 0, 0, shapes);
  return count_violations (self, shapes, GRL_CUT_PLANE (grl_tech_via (self->tech, type)->layer))
         == 0;
}

static gboolean
is_outdone (const GrlLayerDigest *own, const GrlViaChoice *via)
{
  for (int i = 0; i < own->n_vias; i++)
    if (grl_box_covers (via->pads[0], own->vias[i].pads[0])
        && grl_box_covers (via->pads[1], own->vias[i].pads[1]))
      return TRUE;
  return FALSE;
}

/* First come the vias that the router uses most, then the slimmest. Pins need more choice. */
static void
choose_vias (GrlDigest *self, int layer, const int *uses)
{
  GrlLayerDigest *own = &self->layers[layer];
  g_autoptr (GArray) rest = grl_ints_new ();

  for (int type = 0; type < (int) self->tech->vias->len; type++)
    if (grl_via_type_is_plain (grl_tech_via (self->tech, type), layer) && stands_alone (self, type))
      grl_ints_add (rest, type);
  while (rest->len > 0 && own->n_vias < (layer == 1 ? GRL_N_VIA_CHOICES : 2))
    {
      gint64 least = G_MAXINT64;
      GrlViaChoice best = { 0 };
      int place = 0;

      for (int i = 0; i < grl_ints_len (rest); i++)
        {
          GrlViaChoice via = describe_via (self->tech, grl_ints_at (rest, i));
          gint64 rank = uses[via.type] > 0 ? -uses[via.type]
                        : grl_tech_via (self->tech, via.type)->in_design
                            ? (gint64) G_MAXINT + bulk_of (self, layer, &via)
                            : bulk_of (self, layer, &via);

          if (rank < least)
            {
              least = rank;
              best = via;
              place = i;
            }
        }
      g_array_remove_index (rest, place);
      if (!is_outdone (own, &best) && (own->n_vias == 0 || least < G_MAXINT))
        own->vias[own->n_vias++] = best;
    }
}

static gboolean
cuts_clash (const GrlDigest *self, int layer, GrlBox cut, int gap)
{
  GrlRuleMask rules = grl_tech_rules_in_force (self->rules, GRL_CUT_PLANE (layer))
                      & grl_rules_with (GRL_TRAIT_CLASHES);

  for (GrlRuleId id; grl_rules_take (&rules, &id);)
    if (grl_lef_rule_get (id)->clashes (self->rules, layer, cut,
                                        grl_box_move (cut, grl_box_width (cut) + gap, 0)))
      return TRUE;
  return FALSE;
}

static void
digest_cut (GrlDigest *self, int layer)
{
  GrlLayerDigest *own = &self->layers[layer];
  int high = grl_tech_rules_reach (self->rules, GRL_CUT_PLANE (layer), 0);

  own->cut_space = MAX (grl_tech_rules_limits (self->rules, layer).cut_spacing, 1);
  while (own->n_vias > 0 && own->cut_space < high)
    {
      int middle = own->cut_space + (high - own->cut_space) / 2;

      if (cuts_clash (self, layer, own->vias[0].cut, MAX (middle, 1)))
        own->cut_space = middle + 1;
      else
        high = middle;
    }
}

static void
digest_extensions (GrlDigest *self, int layer)
{
  GrlLayerDigest *own = &self->layers[layer];
  const GrlLayerDigest *below = own - 1;
  GrlBox pad = grl_box_grow ((GrlBox){ 0 }, own->width / 2);
  gint64 missing;

  if (below->n_vias > 0)
    pad = below->vias[0].pads[1];
  if (own->n_vias > 0 && grl_box_area (own->vias[0].pads[0]) > grl_box_area (pad))
    pad = own->vias[0].pads[0];
  own->pad_reach = grl_box_width (grl_digest_lying (own, pad)) / 2;
  missing = CLAMP (own->area - grl_box_area (pad), 0, GRL_MAX_COORDINATE);
  own->shortfall = grl_digest_round_up (self, (int) ((missing + own->width - 1) / own->width));
  own->extensions[1] =
      grl_digest_round_up (self, own->end_reach > 0 ? own->width / 2 : (own->shortfall + 1) / 2);
  own->extensions[2] = MAX (own->shortfall, 2 * own->extensions[1]);
}

/* Counts the uses of each via under the default rule, and finds the layers of the wires. A layer
 * that vias lead up to from the pins counts too, if there are wires above it. */
static void
survey (GrlDigest *self, const GrlDesign *design, int *uses)
{
  self->used_bottom = GRL_MAX_LAYERS;
  for (int i = 0; i < (int) design->nets->len; i++)
    {
      const GArray *wiring = grl_design_net (design, i)->wiring;

      for (guint k = 0; k < wiring->len; k++)
        {
          const GrlSegment *segment = grl_segments_at (wiring, k);
          gboolean is_via = segment->kind == GRL_SEGMENT_VIA;
          int layer = is_via ? grl_tech_via (self->tech, segment->via)->layer + 1
                             : GRL_PLANE_LAYER (segment->plane);

          if (segment->locked || segment->kind == GRL_SEGMENT_PATCH)
            continue;
          self->used_bottom = MIN (self->used_bottom, layer);
          if (is_via)
            uses[segment->via] += segment->rule == NULL;
          else
            self->used_top = MAX (self->used_top, layer);
        }
    }
  if (self->used_top == 0)
    self->used_top = 3;
  self->used_top = MIN (self->used_top, grl_tech_top_front_layer (self->tech));
  if (self->used_bottom > self->used_top)
    self->used_bottom = MIN (2, self->used_top);
}

GrlDigest *
grl_digest_new (const GrlDesign *design)
{
  const GrlTech *tech = design->tech;
  const int unit = MAX (tech->rules.units / design->def_units, 1);
  const int top = grl_tech_top_front_layer (tech);
  g_autofree int *uses = g_new0 (int, tech->vias->len + 1);
  GrlDigest *self = g_new0 (GrlDigest, 1);
  GrlRules rules;

  grl_design_get_rules (design, &rules);
  self->tech = tech;
  self->rules = grl_tech_rules_with_rules (&tech->rules, &rules);
  self->pitch = MAX (grl_design_track_pitch (design), 1);
  self->step = MAX (tech->grid, 1);
  if (self->step % unit != 0)
    self->step = unit % self->step == 0 ? unit : (int) MIN ((gint64) self->step * unit, 1 << 20);
  survey (self, design, uses);
  for (int layer = 1; layer <= top; layer++)
    {
      const GrlTechLayer *own = &tech->layers[layer];
      GrlLimits limits = grl_tech_rules_limits (self->rules, layer);
      GrlRuleId unused;

      self->layers[layer] = (GrlLayerDigest){
        .horizontal = own->direction == GRL_HORIZONTAL,
        .may_leave_tracks = !limits.on_tracks_only,
        .wide_obstructions = limits.wide_obstructions,
        .width = MAX (own->width, 1),
        .jog_width = MAX (own->width, own->wrong_way_width),
        .pitch = MAX (grl_tech_pitch (tech, layer), 1),
        .space = MAX (
            grl_tech_rules_spacing (self->rules, layer, own->width, own->width, 0, &unused), 1),
        .area = limits.area,
      };
      self->layers[layer].may_jog = allows_jogs (self, layer);
    }
  for (int layer = 1; layer <= top; layer++)
    {
      if (layer < top)
        choose_vias (self, layer, uses);
      digest_cut (self, layer);
      digest_ends (self, layer);
      digest_extensions (self, layer);
    }
  return self;
}

void
grl_digest_free (GrlDigest *self)
{
  for (int layer = 1; layer <= GRL_MAX_LAYERS; layer++)
    {
      g_free (self->layers[layer].facing);
      g_free (self->layers[layer].alike);
    }
  g_free (self->rules);
  g_free (self);
}
