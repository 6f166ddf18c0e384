/* Confirms a bottleneck from its region, its barriers and its nets alone.
 *
 * Each net has pins on both sides of the region's outline, and no fixed metal near it. A via has a
 * point in common with the metal on both its layers, so new metal of the net crosses the outline on
 * some layer, and that is one of the router's. It does so in a chord as long as the least width,
 * whatever its angle. Chords of two nets are a spacing apart, and a clearance from each barrier
 * that touches their line. So no more nets cross than such chords can be packed along the outline.
 */
#include "check/proof/bottleneck.h"

#include "base/outline.h"
#include "check/lef/drc.h"
#include "check/proof/audit.h"
#include "model/tech/router-limits.h"

GrlBottleneck *
grl_bottleneck_new (void)
{
  GrlBottleneck self = { .region = grl_boxes_new (),
                         .lines = grl_boxes_new (),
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
  GArray *outline; /* of GrlBox, less what lies on the die's edge */
  gboolean rests_on_one_way;
} Check;

static void
trace (Check *self)
{
  g_autoptr (GArray) edges = g_array_new (FALSE, FALSE, sizeof (GrlOutlineEdge));

  grl_outline_trace (self->claim->region, NULL, edges);
  for (guint i = 0; i < edges->len; i++)
    {
      const GrlOutlineEdge *edge = &g_array_index (edges, GrlOutlineEdge, i);

      if (grl_box_covers (self->design->die, grl_box_move (edge->box, edge->out.x, edge->out.y)))
        grl_boxes_add (self->outline, edge->box);
    }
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
          && shape->rule_width == wanted->rule_width && !shape->rough)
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
      if (barrier->shape.kind == GRL_SHAPE_WIRE
          || (net != GRL_NONE && grl_design_net_needs_routing (grl_design_net (self->design, net))))
        return "a barrier is of a net that is routed";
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

/* Lays chords one by one, each as early as it may lie. One may hang over a corner, and by half over
 * the die's edge. */
static gint64
pack (const Check *self, GrlBox line, int layer, int spacing, gint64 most)
{
  gboolean upright = line.x0 == line.x1;
  GrlBox die = upright ? grl_box_transpose (self->design->die) : self->design->die;
  int width = least_width (self, layer), end;
  gint64 count = 0;

  line = upright ? grl_box_transpose (line) : line;
  line.x0 -= line.x0 > die.x0 ? width : (width + 1) / 2;
  line.x1 += line.x1 < die.x1 ? width : (width + 1) / 2;
  for (int at = line.x0; (end = at + width) <= line.x1 && count < most;)
    {
      int next = at;

      for (int i = 0; i < (int) self->claim->barriers->len; i++)
        {
          const GrlBarrier *barrier = grl_bottleneck_barrier (self->claim, i);
          GrlBox box = upright ? grl_box_transpose (barrier->shape.box) : barrier->shape.box;

          if (barrier->shape.plane == GRL_METAL_PLANE (layer) && box.y0 <= line.y0
              && line.y0 <= box.y1 && end > box.x0 - barrier->clearance)
            next = MAX (next, box.x1 + barrier->clearance);
        }
      count += next == at;
      at = next == at ? end + spacing : next;
    }
  return count;
}

static gint64
count_room (Check *self)
{
  gint64 room = 0, most = self->claim->nets->len;

  for (int layer = self->claim->bottom; layer <= self->claim->top; layer++)
    {
      gboolean one_way = is_one_way (self, layer);
      gboolean lies = self->design->tech->layers[layer].direction == GRL_HORIZONTAL;
      int spacing = find_spacing (self, layer);

      for (guint i = 0; i < self->outline->len; i++)
        {
          GrlBox line = grl_boxes_at (self->outline, i);
          gint64 count = pack (self, line, layer, spacing, most);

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

/* Beside own metal that is too near a barrier already, new metal is excused from it. */
static int
find_excused_reach (const Check *self, const GrlShape *own)
{
  int reach = 0;

  for (int i = 0; i < (int) self->claim->barriers->len; i++)
    {
      const GrlBarrier *barrier = grl_bottleneck_barrier (self->claim, i);

      if (barrier->shape.plane == own->plane
          && grl_tech_rules_is_nearer (self->audit.rules, barrier->shape.box, own->box,
                                       barrier->clearance))
        reach = MAX (reach, barrier->clearance);
    }
  return reach;
}

/* 1 inside the region, 2 outside it, and both near its outline. What juts over the die's edge
 * counts as on it. */
static int
find_sides (const Check *self, const GrlShape *own)
{
  GrlBox die = self->design->die;
  GrlBox box =
      grl_box_grow (own->box, find_free_reach (self, own->plane) + find_excused_reach (self, own));

  box = (GrlBox){ CLAMP (box.x0, die.x0, die.x1), CLAMP (box.y0, die.y0, die.y1),
                  CLAMP (box.x1, die.x0, die.x1), CLAMP (box.y1, die.y0, die.y1) };
  for (guint i = 0; i < self->outline->len; i++)
    if (grl_box_touches (box, grl_boxes_at (self->outline, i)))
      return 3;
  for (guint i = 0; i < self->claim->region->len; i++)
    if (grl_box_touches (box, grl_boxes_at (self->claim->region, i)))
      return 1;
  return 2;
}

static const char *
check_net (const Check *self, int index)
{
  const GrlDesignNet *net = grl_design_net (self->design, index);
  g_autoptr (GArray) shapes = grl_shapes_new ();
  int seen = 0;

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
  g_autoptr (GArray) outline = grl_boxes_new ();
  Check self = {
    design, bottleneck, { .tech = design->tech, .rules = (GrlTechRules *) rules }, outline
  };
  const char *flaw = check_barriers (&self);

  if (bottleneck->bottom != MAX (design->tech->router.bottom, 1)
      || bottleneck->top != grl_router_top (design->tech))
    return "it does not cover the router's layers";
  for (guint i = 0; i < bottleneck->region->len; i++)
    if (!grl_box_covers (design->die, grl_boxes_at (bottleneck->region, i)))
      return "the region is not on the die";
  trace (&self);
  if (flaw == NULL && count_room (&self) >= bottleneck->nets->len)
    return "the nets fit";
  for (int i = 0; flaw == NULL && i < grl_ints_len (bottleneck->nets); i++)
    flaw = i > 0 && grl_ints_at (bottleneck->nets, i - 1) >= grl_ints_at (bottleneck->nets, i)
               ? "a net is counted twice"
               : check_net (&self, grl_ints_at (bottleneck->nets, i));
  return flaw;
}
