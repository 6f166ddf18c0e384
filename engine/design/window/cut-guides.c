/* Route guides say where a net without wiring crosses the edge of a window. */
#include "design/window/cutting.h"

#define PORT_PITCHES 4 /* the length of a port */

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
static void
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
    add_port (self, net, layer, guide, GRL_LOW);
  if (middles.x0 < area.x1 && middles.x1 > area.x1)
    add_port (self, net, layer, guide, GRL_HIGH);
}

void
grl_cutting_follow_guides (GrlCutting *self)
{
  if (!self->design->has_guides || self->plan->lean || grl_design_is_routed (self->design))
    return;
  for (guint i = 0; i < self->design->nets->len; i++)
    {
      const GArray *guides = grl_design_net (self->design, i)->guides;

      for (guint k = 0; guides && k < guides->len && grl_cutting_may_free (self, (int) i); k++)
        follow_guide (self, (int) i, grl_shapes_at (guides, k));
    }
}
