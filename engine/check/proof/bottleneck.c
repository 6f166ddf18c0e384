/* Confirms a bottleneck from its region, its slanted lines, its barriers and its nets alone.
 *
 * Each net has pins on both sides of the region's outline, and no fixed metal near it. A via has a
 * point in common with its cut and the metal on both its layers. Where the region differs between
 * those layers, barriers and their clearances cover it, so no such point lies there, and a via
 * never leads from one side to the other. So new metal of the net crosses the outline on some
 * layer, and that is one of the router's. It does so in a chord as long as the least width,
 * whatever its angle. Chords of two nets are a spacing apart, and a clearance from each barrier
 * that touches their line. So no more nets cross than such chords can be packed along the outline.
 *
 * A slanted line takes the place of two arms of the outline, which moves the triangle between them
 * to the other side. It is the same triangle on all layers, so the layers differ nowhere new. No
 * net has fixed metal near it, so each pin keeps its side.
 */
#include "check/proof/bottleneck.h"

#include "base/outline.h"
#include "check/lef/drc.h"
#include "check/proof/audit.h"
#include "model/design/changes.h"
#include "model/tech/router-limits.h"

/* Along a slanted line, lengths are not whole. ROUNDING is more than their error, and each gap is
 * granted SLACK, which is more than that again. */
#define ROUNDING 1e-6
#define SLACK 1e-4

GrlBottleneck *
grl_bottleneck_new (void)
{
  GrlBottleneck self = { .region = g_array_new (FALSE, FALSE, sizeof (GrlSlab)),
                         .lines = g_array_new (FALSE, FALSE, sizeof (GrlSlab)),
                         .barriers = g_array_new (FALSE, FALSE, sizeof (GrlBarrier)),
                         .passages = g_array_new (FALSE, FALSE, sizeof (GrlPassage)),
                         .nets = grl_ints_new () };

  return g_memdup2 (&self, sizeof self);
}

void
grl_bottleneck_free (GrlBottleneck *self)
{
  g_array_unref (self->region);
  g_array_unref (self->lines);
  g_array_unref (self->barriers);
  g_array_unref (self->passages);
  g_array_unref (self->nets);
  g_free (self);
}

typedef struct
{
  const GrlDesign *design;
  const GrlBottleneck *claim;
  GrlAudit audit;

  /* By layer, of GrlBox. The outline lacks what lies on the die's edge, and the slanted lines. */
  GArray *region[GRL_MAX_LAYERS + 1], *outline[GRL_MAX_LAYERS + 1];
  GArray *slanted; /* of GrlSlab */
  gboolean rests_on_one_way;
} Check;

static void
clear_check (Check *self)
{
  for (int layer = 0; layer <= GRL_MAX_LAYERS; layer++)
    {
      g_clear_pointer (&self->region[layer], g_array_unref);
      g_clear_pointer (&self->outline[layer], g_array_unref);
    }
  g_array_unref (self->slanted);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Check, clear_check)

static const char *
trace (Check *self, int layer)
{
  g_autoptr (GArray) edges = g_array_new (FALSE, FALSE, sizeof (GrlOutlineEdge));

  self->region[layer] = grl_boxes_new ();
  self->outline[layer] = grl_boxes_new ();
  for (guint i = 0; i < self->claim->region->len; i++)
    {
      const GrlSlab *part = grl_slabs_at (self->claim->region, i);

      if (!grl_box_covers (self->design->die, part->box))
        return "the region is not on the die";
      if (part->low <= layer && layer <= part->high)
        grl_boxes_add (self->region[layer], part->box);
    }
  grl_outline_trace (self->region[layer], NULL, edges);
  for (guint i = 0; i < edges->len; i++)
    {
      const GrlOutlineEdge *edge = &g_array_index (edges, GrlOutlineEdge, i);

      if (grl_box_covers (self->design->die, grl_box_move (edge->box, edge->out.x, edge->out.y)))
        grl_boxes_add (self->outline[layer], edge->box);
    }
  return NULL;
}

/* The piece of an outline that holds the arm, or GRL_NONE. */
static int
find_arm (const GArray *outline, GrlBox arm)
{
  for (guint i = 0; i < outline->len; i++)
    if (grl_box_covers (grl_boxes_at (outline, i), arm))
      return (int) i;
  return GRL_NONE;
}

static void
remove_arm (GArray *outline, GrlBox arm)
{
  int index = find_arm (outline, arm);
  GrlBox piece = grl_boxes_at (outline, index);
  const GrlBox rests[] = { { piece.x0, piece.y0, arm.x0, arm.y0 },
                           { arm.x1, arm.y1, piece.x1, piece.y1 } };

  g_array_remove_index_fast (outline, index);
  for (guint i = 0; i < G_N_ELEMENTS (rests); i++)
    if (grl_box_width (rests[i]) + grl_box_height (rests[i]) > 0)
      grl_boxes_add (outline, rests[i]);
}

/* The arms meet below the line, or above it. */
static const char *
cut_corner (Check *self, const GrlSlab *line)
{
  GrlBox box = line->box;

  for (int above = FALSE; above <= TRUE; above++)
    {
      int x = above == !!line->falls ? box.x1 : box.x0, y = above ? box.y1 : box.y0;
      GrlBox lying = { box.x0, y, box.x1, y }, upright = { x, box.y0, x, box.y1 };
      gboolean is_there = TRUE;

      for (int layer = self->claim->bottom; layer <= self->claim->top; layer++)
        is_there &= find_arm (self->outline[layer], lying) != GRL_NONE
                    && find_arm (self->outline[layer], upright) != GRL_NONE;
      if (!is_there)
        continue;
      for (int layer = self->claim->bottom; layer <= self->claim->top; layer++)
        {
          remove_arm (self->outline[layer], lying);
          remove_arm (self->outline[layer], upright);
        }
      g_array_append_vals (self->slanted, line, 1);
      return NULL;
    }
  return "a slanted line cuts no corner of the outline";
}

/* A clearance rounds a barrier's corners, so it is stood for by three boxes within it. */
static const char *
check_vias_above (const Check *self, int layer)
{
  for (int side = 0; side < 2; side++)
    {
      g_autoptr (GArray) open = g_array_copy (self->region[layer + side]);
      const GArray *other = self->region[layer + !side];

      for (guint i = 0; i < other->len; i++)
        grl_boxes_subtract (open, grl_boxes_at (other, i));
      for (int i = 0; i < (int) self->claim->barriers->len && open->len > 0; i++)
        {
          const GrlBarrier *barrier = grl_bottleneck_barrier (self->claim, i);
          int clearance = barrier->clearance;

          if (ABS (barrier->shape.plane - GRL_CUT_PLANE (layer)) > 1)
            continue;
          grl_boxes_subtract (open, grl_box_grow_xy (barrier->shape.box, clearance, 0));
          grl_boxes_subtract (open, grl_box_grow_xy (barrier->shape.box, 0, clearance));
          grl_boxes_subtract (open, grl_box_grow (barrier->shape.box, (int) (clearance * 0.707)));
        }
      if (open->len > 0)
        return "a via may lead round the line";
    }
  return NULL;
}

static gboolean
can_move (const GrlDesign *design, const GrlShape *shape)
{
  return shape->kind == GRL_SHAPE_WIRE
         && !grl_segments_at (grl_design_net (design, shape->net)->wiring, shape->item)->locked;
}

static gboolean
is_in_design (const Check *self, const GrlShape *wanted)
{
  g_autoptr (GArray) found = grl_shapes_new ();

  grl_design_find_shapes (self->design, grl_box_at (grl_box_centre (wanted->box)),
                          GRL_PLANE_BIT (wanted->plane), G_MAXUINT, found);
  for (int i = 0; i < (int) found->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (found, i);

      if (grl_box_equal (shape->box, wanted->box) && shape->kind == wanted->kind
          && shape->net == wanted->net && shape->spacing == wanted->spacing
          && shape->rule_width == wanted->rule_width && !shape->rough
          && !can_move (self->design, shape))
        return TRUE;
    }
  return FALSE;
}

static const char *
check_barriers (const Check *self)
{
  for (int i = 0; i < (int) self->claim->barriers->len; i++)
    {
      const GrlBarrier *barrier = grl_bottleneck_barrier (self->claim, i);
      int net = barrier->shape.net;

      if (!is_in_design (self, &barrier->shape) || grl_box_breadth (barrier->shape.box) <= 0)
        return "a barrier is not in the design";
      if (net != GRL_NONE && grl_ints_contain (self->claim->nets, net))
        return "a net is its own barrier";
      if (!grl_audit_keeps_clear (&self->audit, barrier->shape, barrier->clearance))
        return "a barrier does not ask for its clearance";
    }
  return NULL;
}

/* The most that the checker keeps two thin wires apart, which it does at every smaller distance. */
static int
find_spacing (const Check *self, int layer)
{
  int kept = 0,
      lost = grl_tech_rules_least_spacing (self->audit.rules, GRL_METAL_PLANE (layer)) + 1;

  while (lost - kept > 1)
    if (grl_audit_wires_keep (&self->audit, layer, kept + (lost - kept) / 2))
      kept += (lost - kept) / 2;
    else
      lost = kept + (lost - kept) / 2;
  return kept;
}

/* Whether the checker refuses a long wire against the layer's direction, for its direction. */
static gboolean
is_one_way (const Check *self, int layer)
{
  const int widths_long = 20;
  const GrlTech *tech = self->design->tech;
  GrlDirection across = !tech->layers[layer].direction;
  int width = grl_tech_wire_width (tech, layer, across);
  GrlBox box = { 0, 0, (int) MIN ((gint64) widths_long * width, GRL_MAX_COORDINATE), width };
  g_autoptr (GArray) shapes = grl_shapes_new ();
  g_autoptr (GArray) violations = grl_drc_violations_new ();
  GrlShape wire =
      grl_shape_on (GRL_METAL_PLANE (layer),
                    across == GRL_HORIZONTAL ? box : grl_box_transpose (box), GRL_SHAPE_WIRE);

  wire.net = 0;
  grl_shapes_add (shapes, wire);
  grl_drc_find_violations (&(GrlDrcInput){ tech, self->audit.rules, shapes, GRL_BOX_EVERYWHERE },
                           wire.plane, violations);
  for (guint i = 0; i < violations->len; i++)
    {
      GrlRuleId rule = grl_drc_violations_at (violations, i)->rule;

      if (grl_rule_has (rule, GRL_TRAIT_BINDS_TO_TRACKS)
          && !grl_rule_has (rule, GRL_TRAIT_OF_ROUTER))
        return width == tech->layers[layer].width;
    }
  return FALSE;
}

static int
least_width (const Check *self, int layer)
{
  return MIN (self->design->tech->layers[layer].width,
              grl_tech_rules_limits (self->audit.rules, layer).least_width);
}

/* Narrows `span` to the distances along a line at which one of its coordinates, which starts at
 * `start` and changes at `rate`, lies from `low` to `high`. */
static void
clip (double span[2], int start, double rate, int low, int high)
{
  if (rate == 0 && (start < low || start > high))
    span[0] = G_MAXDOUBLE;
  if (rate == 0)
    return;
  span[0] = MAX (span[0], ((rate > 0 ? low : high) - start) / rate);
  span[1] = MIN (span[1], ((rate > 0 ? high : low) - start) / rate);
}

/* Lays chords one by one, each as early as it may lie. One may hang over a corner, and by half over
 * the die's edge. */
static gint64
pack (const Check *self, GrlBox line, gboolean falls, int layer, int spacing)
{
  GrlBox die = self->design->die;
  double dx = grl_box_width (line), dy = grl_box_height (line), length = hypot (dx, dy);
  int width = least_width (self, layer), half = (width + 1) / 2;
  gboolean starts_on_edge = (dy == 0 && line.x0 == die.x0) || (dx == 0 && line.y0 == die.y0);
  gboolean ends_on_edge = (dy == 0 && line.x1 == die.x1) || (dx == 0 && line.y1 == die.y1);
  double at = -(starts_on_edge ? half : width), last = length + (ends_on_edge ? half : width);
  gint64 count = 0;

  while (at + width <= last + SLACK && count < self->claim->nets->len)
    {
      double next = at;

      for (int i = 0; i < (int) self->claim->barriers->len; i++)
        {
          const GrlBarrier *barrier = grl_bottleneck_barrier (self->claim, i);
          GrlBox box = barrier->shape.box;
          double span[2] = { -G_MAXFLOAT, G_MAXFLOAT };

          if (barrier->shape.plane != GRL_METAL_PLANE (layer))
            continue;
          clip (span, line.x0, dx / length, box.x0, box.x1);
          clip (span, falls ? line.y1 : line.y0, (falls ? -dy : dy) / length, box.y0, box.y1);
          if (span[0] <= span[1] + ROUNDING && at + width > span[0] - barrier->clearance + SLACK)
            next = MAX (next, span[1] + barrier->clearance);
        }
      count += next == at;
      at = next == at ? at + width + spacing : next;
    }
  return count;
}

/* Wires of any direction cross a slanted line. */
static gint64
count_room (Check *self)
{
  gint64 room = 0;

  for (int layer = self->claim->bottom; layer <= self->claim->top; layer++)
    {
      gboolean one_way = is_one_way (self, layer);
      gboolean lies = self->design->tech->layers[layer].direction == GRL_HORIZONTAL;
      int spacing = find_spacing (self, layer);

      for (guint i = 0; i < self->slanted->len; i++)
        room += pack (self, grl_slabs_at (self->slanted, i)->box,
                      grl_slabs_at (self->slanted, i)->falls, layer, spacing);
      for (guint i = 0; i < self->outline[layer]->len; i++)
        {
          GrlBox line = grl_boxes_at (self->outline[layer], i);
          gint64 count = pack (self, line, FALSE, layer, spacing);

          if (one_way && lies == (line.y0 == line.y1))
            self->rests_on_one_way |= count > 0;
          else
            room += count;
        }
    }
  return room;
}

/* How far from its own metal on a plane a net may have metal that no chord counts: the pads and
 * patches of the vias that are stacked from there to the router's layers. */
static int
find_free_reach (const Check *self, int plane)
{
  const GrlTech *tech = self->design->tech;
  int layer = CLAMP (GRL_PLANE_LAYER (plane), 1, tech->n_layers);
  gint64 reach = tech->layers[layer].width;

  for (int i = MIN (layer, self->claim->top + 1); i <= MAX (layer, self->claim->bottom - 1); i++)
    if (i < self->claim->bottom || i > self->claim->top)
      reach += 2 * (gint64) grl_tech_pitch (tech, i)
               + grl_tech_rules_limits (self->audit.rules, i).area / MAX (tech->layers[i].width, 1);
  return (int) MIN (reach, GRL_MAX_COORDINATE);
}

/* Beside own metal that is too near a barrier already, new metal is excused from it. Returns how
 * far, or GRL_NONE if it is excused from none. */
static int
find_excused_reach (const Check *self, const GrlShape *own)
{
  int reach = GRL_NONE;

  for (int i = 0; i < (int) self->claim->barriers->len; i++)
    {
      const GrlBarrier *barrier = grl_bottleneck_barrier (self->claim, i);

      if (barrier->shape.plane == own->plane
          && (grl_box_touches (barrier->shape.box, own->box)
              || grl_tech_rules_is_nearer (self->audit.rules, barrier->shape.box, own->box,
                                           barrier->clearance)))
        reach = MAX (reach, barrier->clearance);
    }
  return reach;
}

/* 1 inside the region, 2 outside it, and both near its outline. */
static int
find_sides_on (const Check *self, GrlBox box, int layer)
{
  for (guint i = 0; i < self->slanted->len; i++)
    if (grl_box_touches (box, grl_slabs_at (self->slanted, i)->box))
      return 3;
  for (guint i = 0; i < self->outline[layer]->len; i++)
    if (grl_box_touches (box, grl_boxes_at (self->outline[layer], i)))
      return 3;
  for (guint i = 0; i < self->region[layer]->len; i++)
    if (grl_box_touches (box, grl_boxes_at (self->region[layer], i)))
      return 1;
  return 2;
}

/* What juts over the die's edge counts as on it, and what lies outside the router's layers as on
 * the nearest. Metal that is excused may take a via, and so counts on the next layers too. */
static int
find_sides (const Check *self, const GrlShape *own)
{
  int excused = find_excused_reach (self, own), sides = 0;
  int low = GRL_PLANE_LAYER (own->plane) - (excused != GRL_NONE && !GRL_PLANE_IS_CUT (own->plane));
  int high = GRL_PLANE_LAYER (own->plane) + (excused != GRL_NONE || GRL_PLANE_IS_CUT (own->plane));
  GrlBox die = self->design->die;
  GrlBox box = grl_box_grow (own->box, find_free_reach (self, own->plane) + MAX (excused, 0));

  box = (GrlBox){ CLAMP (box.x0, die.x0, die.x1), CLAMP (box.y0, die.y0, die.y1),
                  CLAMP (box.x1, die.x0, die.x1), CLAMP (box.y1, die.y0, die.y1) };
  for (int layer = low; layer <= high; layer++)
    sides |= find_sides_on (self, box, CLAMP (layer, self->claim->bottom, self->claim->top));
  return sides;
}

static const char *
check_net (const Check *self, int index)
{
  const GrlDesignNet *net = grl_design_net (self->design, index);
  g_autoptr (GArray) shapes = grl_shapes_new ();
  g_autoptr (GPtrArray) straps = grl_design_list_changes (self->design, GRL_CHANGE_POWER, index);
  int seen = 0;

  if (straps->len > 0)
    return "a net has special wiring that was edited";
  if (!grl_design_net_needs_routing (net) || net->supply || (net->rule && self->rests_on_one_way))
    return "a net is not bound by the barriers";
  for (guint i = 0; i < net->terminals->len + net->wiring->len; i++)
    {
      const GrlSegment *segment =
          i < net->terminals->len ? NULL : grl_segments_at (net->wiring, i - net->terminals->len);
      int sides = 0;

      g_array_set_size (shapes, 0);
      if (segment == NULL)
        grl_design_add_terminal_shapes (self->design, grl_design_net_terminal (net, i), shapes);
      else if (segment->locked)
        grl_segment_add_shapes (segment, self->design->tech, index, 0, shapes);
      for (int k = 0; k < (int) shapes->len; k++)
        sides |= find_sides (self, grl_shapes_at (shapes, k));
      if (sides == 3)
        return "a net's own metal crosses or borders the line";
      seen |= segment == NULL ? sides : 0;
    }
  return seen == 3 ? NULL : "a net lies on one side";
}

const char *
grl_check_bottleneck (const GrlDesign *design, const GrlTechRules *rules,
                      const GrlBottleneck *bottleneck)
{
  g_auto (Check) self = { design,
                          bottleneck,
                          { .tech = design->tech, .rules = (GrlTechRules *) rules },
                          .slanted = g_array_new (FALSE, FALSE, sizeof (GrlSlab)) };
  const char *flaw = check_barriers (&self);

  if (bottleneck->bottom != MAX (design->tech->router.bottom, 1)
      || bottleneck->top != grl_router_top (design->tech))
    return "it does not cover the router's layers";
  for (int layer = bottleneck->bottom; flaw == NULL && layer <= bottleneck->top; layer++)
    flaw = trace (&self, layer);
  for (int layer = bottleneck->bottom; flaw == NULL && layer < bottleneck->top; layer++)
    flaw = check_vias_above (&self, layer);
  for (guint i = 0; flaw == NULL && i < bottleneck->lines->len; i++)
    if (grl_line_is_slanted (grl_slabs_at (bottleneck->lines, i)->box))
      flaw = cut_corner (&self, grl_slabs_at (bottleneck->lines, i));
  if (flaw == NULL && count_room (&self) >= bottleneck->nets->len)
    return "the nets fit";
  for (int i = 0; flaw == NULL && i < grl_ints_len (bottleneck->nets); i++)
    flaw = i > 0 && grl_ints_at (bottleneck->nets, i - 1) >= grl_ints_at (bottleneck->nets, i)
               ? "a net is counted twice"
               : check_net (&self, grl_ints_at (bottleneck->nets, i));
  return flaw;
}
