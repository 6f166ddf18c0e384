#include "solve/exact/ends.h"

#include "base/ints.h"

/* A violation whose rule names no ways out may rule out only one choice at a time. */
#define MOST_ROUNDS 400

GrlEnds *
grl_ends_new (GrlInspector *inspector, GrlLinear *linear)
{
  GrlEnds *self = g_new (GrlEnds, 1);

  *self = (GrlEnds){ inspector, inspector->problem->grid, linear,
                     g_array_new (FALSE, FALSE, sizeof (GrlEnd)), grl_shapes_new () };
  grl_inspector_keep_premises (inspector);
  return self;
}

void
grl_ends_free (GrlEnds *self)
{
  g_array_unref (self->ends);
  g_array_unref (self->zones);
  g_free (self);
}

static int
front (GrlBox box, GrlSide side)
{
  return side == GRL_HIGH ? box.x1 : box.x0;
}

static GrlBox
square_of (const GrlEnds *self, GrlSite site)
{
  return grl_ends_turn (self, site.layer,
                        grl_grid_wire_box (self->grid, grl_run_between (site, site)));
}

/* Follows the net's metal along the track for as long as it is as wide as a wire. */
static void
find_line_end (const GrlEnds *self, GrlEnd *end)
{
  const GArray *shapes = self->inspector->shapes;
  gboolean moved = TRUE;

  end->line_end = square_of (self, end->site);
  end->line_end.x0 = end->line_end.x1 = grl_grid_along (self->grid, end->site);
  while (moved)
    {
      moved = FALSE;
      end->flush = TRUE;
      for (guint i = 0; i < shapes->len; i++)
        {
          const GrlShape *shape = grl_shapes_at (shapes, i);
          GrlBox box = grl_ends_turn (self, end->site.layer, shape->box);

          if (shape->net != end->net || shape->plane != GRL_METAL_PLANE (end->site.layer)
              || !grl_box_covers (box, end->line_end))
            continue;
          moved |= front (box, end->side) != end->line_end.x0;
          end->line_end.x0 = end->line_end.x1 = front (box, end->side);
          end->flush &= grl_box_height (box) == grl_box_height (end->line_end);
        }
    }
}

/* How far the metal of a wire reaches past its centre line. */
static int
cap_of (const GrlEnds *self, const GrlEnd *end)
{
  return front (square_of (self, end->site), end->side) - grl_grid_along (self->grid, end->site);
}

static void
add_end (GrlEnds *self, GrlEnd end)
{
  GrlBox area = grl_ends_turn (self, end.site.layer, grl_grid_area (self->grid));
  int room;

  find_line_end (self, &end);
  for (guint i = 0; i < self->ends->len; i++)
    {
      GrlEnd *other = grl_ends_at (self, i);
      int lead = grl_grid_along (self->grid, end.site) - grl_grid_along (self->grid, other->site);

      if (other->site.layer != end.site.layer || other->side != end.side
          || !grl_box_equal (other->line_end, end.line_end))
        continue;
      other->site = end.side * lead > 0 ? end.site : other->site;
      return;
    }
  room = end.side * (front (area, end.side) + cap_of (self, &end) - end.line_end.x0);
  grl_linear_new_var (self->linear, MAX (room, 0) / self->grid->tech->grid);
  g_array_append_val (self->ends, end);
}

static void
add_ends_at (GrlEnds *self, int net, GrlSite site)
{
  if (self->grid->layers[site.layer].pins_only)
    return;
  add_end (self, (GrlEnd){ net, site, GRL_LOW });
  add_end (self, (GrlEnd){ net, site, GRL_HIGH });
}

static void
find_ends (GrlEnds *self, const GrlRouting *routing)
{
  g_array_set_size (self->ends, 0);
  for (int i = 0; i < grl_routing_n_wires (routing); i++)
    {
      const GrlWire *wire = grl_routing_wire (routing, i);

      add_ends_at (self, wire->net, grl_run_end (wire->run, GRL_LOW));
      add_ends_at (self, wire->net, grl_run_end (wire->run, GRL_HIGH));
    }
  for (int i = 0; i < grl_routing_n_vias (routing); i++)
    {
      const GrlVia *via = grl_routing_via (routing, i);

      add_ends_at (self, via->net, via->site);
      add_ends_at (self, via->net, grl_site_above (via->site));
    }
}

GrlPoint
grl_end_point (const GrlEnds *self, const GrlEnd *end)
{
  GrlPoint lying = { grl_end_front (self, end).x0 - cap_of (self, end),
                     grl_grid_across (self->grid, end->site) };

  return grl_box_centre (grl_ends_turn (self, end->site.layer, grl_box_at (lying)));
}

static void
add_extension (const GrlEnds *self, GrlEnd *end)
{
  GrlBox box = grl_box_union (square_of (self, end->site), grl_end_front (self, end));
  GrlShape shape = grl_shape_on (GRL_METAL_PLANE (end->site.layer),
                                 grl_ends_turn (self, end->site.layer, box), GRL_SHAPE_WIRE);

  shape.net = end->net;
  shape.routed = TRUE;
  end->shape = (int) self->inspector->shapes->len;
  grl_shapes_add (self->inspector->shapes, shape);
}

/* Where two conductors touch, there is no telling whose edge is to blame, so shorts go first. */
static void
learn_from (GrlEnds *self, const GArray *violations)
{
  gboolean shorted = FALSE;

  for (guint i = 0; i < violations->len; i++)
    shorted |= grl_drc_violations_at (violations, i)->rule == GRL_NO_RULE;
  for (guint i = 0; i < violations->len; i++)
    if (!shorted || grl_drc_violations_at (violations, i)->rule == GRL_NO_RULE)
      grl_ends_learn (self, grl_drc_violations_at (violations, i));
}

static void
keep_zones_of_proof (GrlEnds *self)
{
  g_autoptr (GArray) core = grl_linear_get_core (self->linear);

  for (guint i = self->zones->len; i-- > 0;)
    if (!grl_ints_contain (core, grl_shapes_at (self->zones, i)->item))
      g_array_remove_index_fast (self->zones, i);
}

GrlOutcome
grl_ends_place (GrlEnds *self, const GrlRouting *routing, const GrlBudget *budget)
{
  GArray *shapes = grl_inspector_reset (self->inspector);
  guint n_unextended;

  grl_routing_add_shapes (routing, self->grid, shapes);
  n_unextended = shapes->len;
  g_array_set_size (self->zones, 0);
  grl_linear_reset (self->linear);
  find_ends (self, routing);
  for (int round = 0; round < MOST_ROUNDS && !grl_budget_is_spent (budget); round++)
    {
      const GArray *violations =
          grl_inspector_run (self->inspector, GRL_METAL_PLANE (self->grid->n_layers));
      GrlOutcome outcome;

      if (violations->len == 0)
        return GRL_SAT;
      learn_from (self, violations);
      outcome = grl_linear_solve (self->linear);
      if (outcome == GRL_UNSAT)
        keep_zones_of_proof (self);
      if (outcome != GRL_SAT)
        return outcome;
      g_array_set_size (shapes, n_unextended);
      for (guint i = 0; i < self->ends->len; i++)
        if ((grl_ends_at (self, i)->steps = grl_linear_value (self->linear, (int) i)) > 0)
          add_extension (self, grl_ends_at (self, i));
    }
  return GRL_UNKNOWN;
}
