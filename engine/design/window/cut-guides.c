/* Route guides say where a net without wiring crosses the edge of a window. */
#include "design/window/cutting.h"

#define PORT_PITCHES 4    /* the length of a port */
#define BROADEST_GUIDE 48 /* tracks; a window does not grow for a broader one */

static GrlShape
port_on (const GrlCutting *self, int layer, int track, GrlSide side)
{
  const GrlTechLayer *on = &self->tech->layers[layer];
  GrlBox area = grl_box_lying (self->area, on->direction);
  int edge = side == GRL_LOW ? area.x0 : area.x1;
  GrlBox line = grl_box_around (
      edge, track, edge + side * PORT_PITCHES * grl_tech_pitch (self->tech, layer), track);

  return grl_shape_on (GRL_METAL_PLANE (layer),
                       grl_box_lying (grl_box_grow (line, on->width / 2), on->direction),
                       GRL_SHAPE_WIRE);
}

static gboolean
is_clear_of (const GrlCutting *self, const GrlShape *port, const GArray *shapes)
{
  for (guint i = 0; i < shapes->len; i++)
    {
      const GrlShape *other = grl_shapes_at (shapes, i);
      GrlRuleId rule;

      if (other->plane == port->plane
          && grl_tech_rules_is_nearer (
              &self->tech->rules, port->box, other->box,
              MAX (1, grl_tech_rules_spacing (&self->tech->rules, GRL_PLANE_LAYER (port->plane),
                                              grl_box_breadth (other->box), 0, G_MAXINT, &rule))))
        return FALSE;
    }
  return TRUE;
}

/* A guide leaves the track open, so this takes the free one nearest to its middle. */
static gboolean
add_port (GrlCutting *self, int net, int layer, GrlBox guide, GrlSide side)
{
  g_autoptr (GArray) tracks = grl_ints_new ();
  GrlShape best = { 0 };
  int least = G_MAXINT;

  grl_tech_list_tracks (self->tech, layer, self->tech->layers[layer].direction, guide.y0, guide.y1,
                        tracks);
  grl_ints_make_set (tracks);
  for (int i = 0; i < grl_ints_len (tracks); i++)
    {
      GrlShape port = port_on (self, layer, grl_ints_at (tracks, i), side);
      int distance = ABS (grl_ints_at (tracks, i) - grl_box_centre (guide).y);

      if (distance < least && is_clear_of (self, &port, self->shapes)
          && is_clear_of (self, &port, self->guide_ports))
        {
          best = port;
          least = distance;
        }
    }
  best.net = net;
  if (least < G_MAXINT)
    grl_shapes_add (self->guide_ports, best);
  return least < G_MAXINT;
}

static gboolean
has_port (const GrlCutting *self, int net, int layer, GrlBox guide, GrlSide side)
{
  GrlBox zone = grl_box_union (port_on (self, layer, guide.y0, side).box,
                               port_on (self, layer, guide.y1, side).box);

  for (int i = 0; i < (int) self->guide_ports->len; i++)
    {
      const GrlShape *port = grl_shapes_at (self->guide_ports, i);

      if (port->net == net && port->plane == GRL_METAL_PLANE (layer)
          && grl_box_covers (zone, port->box))
        return TRUE;
    }
  return FALSE;
}

/* Where the guide's layer is full, a router takes the nearest other one that runs the same way. */
static void
cross_edge (GrlCutting *self, int net, int layer, GrlBox guide, GrlSide side)
{
  if (has_port (self, net, layer, guide, side))
    return;
  for (int i = 0; i < 2 * self->tech->n_layers; i++)
    {
      int other = layer + (i % 2 == 1 ? (i + 1) / 2 : -i / 2);

      if (other >= MAX (self->bottom, self->tech->router.bottom) && other <= self->ceiling
          && self->tech->layers[other].direction == self->tech->layers[layer].direction
          && add_port (self, net, other, guide, side))
        return;
    }
  grl_ints_add (self->crowded_out, net);
}

/* The crossing is certain only if the window holds the guide's whole breadth, and the guide runs on
 * for more than one cell of the global router on both sides of the edge. */
static void
follow_guide (GrlCutting *self, int net, const GrlShape *shape)
{
  int layer = GRL_PLANE_LAYER (shape->plane);
  GrlBox guide = grl_box_lying (shape->box, self->tech->layers[layer].direction);
  GrlBox area = grl_box_lying (self->area, self->tech->layers[layer].direction);
  GrlBox middles = grl_box_grow_xy (guide, -grl_box_height (guide) / 2, 0);

  if (GRL_PLANE_IS_CUT (shape->plane) || layer < self->bottom || layer > self->ceiling
      || guide.y0 < area.y0 || guide.y1 > area.y1)
    return;
  if (middles.x0 < area.x0 && middles.x1 > area.x0)
    cross_edge (self, net, layer, guide, GRL_LOW);
  if (middles.x0 < area.x1 && middles.x1 > area.x1)
    cross_edge (self, net, layer, guide, GRL_HIGH);
}

/* A window takes in the whole breadth of a guide that runs right through its box. */
static void
hold_guide (GrlCutting *self, int net, const GrlShape *shape)
{
  int layer = GRL_PLANE_LAYER (shape->plane), pitch = grl_design_track_pitch (self->design);
  GrlDirection way = self->tech->layers[layer].direction;
  GrlBox guide = grl_box_lying (shape->box, way), box = grl_box_lying (self->plan->box, way);
  GrlBox middles = grl_box_grow_xy (guide, -grl_box_height (guide) / 2, 0);
  GrlBox area = grl_box_union (self->area,
                               grl_box_lying ((GrlBox){ box.x0, guide.y0, box.x1, guide.y1 }, way));

  if (!GRL_PLANE_IS_CUT (shape->plane) && layer >= self->bottom && layer <= self->ceiling
      && grl_box_overlaps (guide, box) && middles.x0 < box.x0 && middles.x1 > box.x1
      && grl_box_height (guide) / BROADEST_GUIDE <= pitch
      && MAX (grl_box_width (area), grl_box_height (area)) / GRL_MAX_WINDOW_TRACKS < pitch)
    self->area = area;
}

static void
for_each_guide (GrlCutting *self, void (*func) (GrlCutting *, int, const GrlShape *))
{
  if (!self->design->has_guides || self->plan->lean || grl_design_is_routed (self->design))
    return;
  for (guint i = 0; i < self->design->nets->len; i++)
    {
      const GArray *guides = grl_design_net (self->design, i)->guides;

      for (guint k = 0; guides && k < guides->len && grl_cutting_may_free (self, (int) i); k++)
        func (self, (int) i, grl_shapes_at (guides, k));
    }
}

void
grl_cutting_hold_guides (GrlCutting *self)
{
  for_each_guide (self, hold_guide);
}

void
grl_cutting_follow_guides (GrlCutting *self)
{
  for_each_guide (self, follow_guide);
  grl_ints_make_set (self->crowded_out);
}
