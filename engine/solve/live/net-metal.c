#include "solve/live/net-metal.h"

#include "base/geometry.h"
#include "base/ints.h"
#include "base/sets.h"
#include "check/lef/pieces.h"
#include "model/tech/real.h"

static void
claim (GArray *shapes, guint first, int net, int owner, int item)
{
  for (guint i = first; i < shapes->len; i++)
    {
      grl_shapes_at (shapes, i)->net = net;
      grl_shapes_at (shapes, i)->owner = owner;
      grl_shapes_at (shapes, i)->item = item;
      grl_shapes_at (shapes, i)->routed = owner == GRL_NONE;
    }
}

/* `bonds` gets a number for each shape, the same for those that are joined however they lie. */
static void
add_given (GArray *shapes, GArray *bonds, const GrlProblem *problem, int net)
{
  int n_pins = grl_problem_n_pins (problem);

  for (int owner = 0; owner < n_pins + grl_problem_n_fixed (problem); owner++)
    {
      const GrlPin *pin = owner < n_pins ? grl_problem_pin (problem, owner) : NULL;
      const GrlFixed *fixed = pin == NULL ? grl_problem_fixed (problem, owner - n_pins) : NULL;
      guint first = shapes->len;
      int bond = pin != NULL ? pin->real.bond : fixed->real.bond;

      if (pin != NULL && pin->net == net)
        grl_pin_add_shapes (pin, problem->grid, shapes);
      else if (fixed != NULL && fixed->net == net && !fixed->off)
        grl_fixed_add_shapes (fixed, problem->grid, shapes);
      else
        continue;
      claim (shapes, first, net, owner, GRL_NONE);
      while (bonds->len < shapes->len)
        grl_ints_add (bonds, bond > 0 ? bond : -owner);
    }
}

static void
add_routed (GArray *shapes, const GrlGrid *grid, const GrlRouting *routing, int net)
{
  for (int i = 0; i < grl_routing_n_wires (routing); i++)
    if (grl_routing_wire (routing, i)->net == net)
      {
        GrlRun run = grl_routing_wire (routing, i)->run;

        grl_shapes_add (shapes, grl_shape_on (GRL_METAL_PLANE (run.layer),
                                              grl_grid_wire_box (grid, run), GRL_SHAPE_WIRE));
        claim (shapes, shapes->len - 1, net, GRL_NONE, i);
      }
  for (int i = 0; i < grl_routing_n_vias (routing); i++)
    if (grl_routing_via (routing, i)->net == net)
      {
        const GrlVia *via = grl_routing_via (routing, i);

        grl_grid_add_part_shapes (grid, (GrlPart){ GRL_PART_VIA + via->shape, via->site }, net,
                                  grl_routing_n_wires (routing) + i, shapes);
      }
}

GrlNetMetal
grl_net_metal_of (const GrlProblem *problem, const GrlRouting *routing, int net)
{
  g_autoptr (GArray) bonds = grl_ints_new ();
  g_autofree int *parents = NULL;
  GrlNetMetal self = { grl_shapes_new () };
  int *pieces;

  add_given (self.shapes, bonds, problem, net);
  add_routed (self.shapes, problem->grid, routing, net);
  self.pieces = grl_shapes_find_pieces (self.shapes, &self.n_pieces);
  pieces = grl_ints_data (self.pieces);
  parents = grl_sets_new (self.n_pieces);
  for (int i = 1; i < grl_ints_len (bonds); i++)
    for (int k = i - 1; k >= 0; k--)
      if (grl_ints_at (bonds, k) == grl_ints_at (bonds, i))
        {
          grl_sets_join (parents, grl_sets_find (parents, pieces[k]),
                         grl_sets_find (parents, pieces[i]));
          break;
        }
  for (int i = 0; i < grl_ints_len (self.pieces); i++)
    pieces[i] = grl_sets_find (parents, pieces[i]);
  return self;
}

void
grl_net_metal_clear (GrlNetMetal *self)
{
  g_clear_pointer (&self->shapes, g_array_unref);
  g_clear_pointer (&self->pieces, g_array_unref);
}

/* A pin is taken whole, so that it may be reached at any point. */
static GrlBox
with_pin (const GrlNetMetal *self, GrlBox box, const GrlShape *shape)
{
  for (guint i = 0; shape->kind == GRL_SHAPE_PIN && i < self->shapes->len; i++)
    if (grl_shapes_at (self->shapes, i)->owner == shape->owner)
      box = grl_box_union (box, grl_shapes_at (self->shapes, i)->box);
  return box;
}

GrlBox
grl_net_metal_find_gap (const GrlNetMetal *self)
{
  const GrlShape *a = NULL, *b = NULL;
  int least = G_MAXINT;

  for (int i = 0; i < grl_ints_len (self->pieces); i++)
    for (int k = 0; k < i; k++)
      {
        const GrlShape *one = grl_shapes_at (self->shapes, i);
        const GrlShape *other = grl_shapes_at (self->shapes, k);

        if (grl_ints_at (self->pieces, i) != grl_ints_at (self->pieces, k)
            && grl_box_manhattan_gap (one->box, other->box) < least)
          {
            least = grl_box_manhattan_gap (one->box, other->box);
            a = one;
            b = other;
          }
      }
  if (a == NULL)
    return GRL_BOX_EMPTY;
  return with_pin (self, with_pin (self, grl_box_between (a->box, b->box), a), b);
}
