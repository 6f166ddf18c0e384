#include "solve/space/terrain.h"

#include "base/ints.h"
#include "model/tech/clearance.h"
#include "model/tech/lef-rule.h"
#include "model/tech/real.h"
#include "model/tech/surroundings.h"

#include <math.h>

static gboolean
is_strict (const GrlTerrain *self)
{
  return self->holds == GRL_HOLDS_ANY_ROUTER;
}

/* A rule that is waived anywhere on a layer is lifted on all of it. */
static GrlTechRules *
rules_that_always_hold (const GrlProblem *problem)
{
  GrlRules rules = problem->rules;

  for (int i = 0; i < grl_problem_n_waivers (problem); i++)
    rules.value[grl_problem_waiver (problem, i)->rule][grl_problem_waiver (problem, i)->layer] = 0;
  return grl_tech_rules_with_rules (&problem->grid->tech->rules, &rules);
}

/* Unless the user chose the layers, a router has them all. The first one whose metal is not known
 * stands for the rest: to get there is to escape. */
static void
choose_layers (GrlTerrain *self)
{
  const GrlGrid *grid = self->problem->grid;

  self->bottom = grid->layers[1].pins_only ? 2 : 1;
  self->top = grid->n_layers;
  if (is_strict (self) && grid->tech->router.bottom < 2)
    self->bottom = 1;
  if (is_strict (self) && grid->tech->router.top == 0)
    self->top = MIN (grid->tech->n_layers,
                     MAX (self->problem->surroundings->known_top, grid->n_layers) + 1);
  else if (is_strict (self))
    self->top = MIN (grid->tech->router.top, grid->tech->n_layers);
}

static GrlBox
largest_on (const GrlTerrain *self, const GrlShape *shapes, int n_shapes, int plane, GrlBox *all)
{
  GrlBox largest = GRL_BOX_EMPTY;

  for (int i = 0; i < n_shapes; i++)
    if (shapes[i].plane == plane)
      {
        *all = grl_box_union (*all, shapes[i].box);
        if (!(shapes[i].rough && is_strict (self))
            && (grl_box_is_empty (largest)
                || grl_box_area (shapes[i].box) > grl_box_area (largest)))
          largest = shapes[i].box;
      }
  return largest;
}

/* Leaving out some of a via's rectangles only lets it fit in more places. */
static void
add_hops_of (GrlTerrain *self, int type, const GrlShape *shapes, int n_shapes)
{
  for (int layer = 1; layer < self->top; layer++)
    {
      GrlHop hop = { layer, type };
      GrlBox all[3] = { GRL_BOX_EMPTY, GRL_BOX_EMPTY, GRL_BOX_EMPTY };
      gboolean is_new = TRUE;

      for (int i = 0; i < 3; i++)
        hop.solid[i] = largest_on (self, shapes, n_shapes, GRL_METAL_PLANE (layer) + i, &all[i]);
      if (grl_box_is_empty (all[1]) && (grl_box_is_empty (all[0]) || grl_box_is_empty (all[2])))
        continue;
      hop.pads[0] = grl_box_union (all[0], all[1]);
      hop.pads[1] = grl_box_union (all[2], all[1]);
      for (guint i = 0; i < self->hops->len && is_new; i++)
        is_new = grl_terrain_hop (self, i)->layer != layer
                 || memcmp (grl_terrain_hop (self, i)->solid, hop.solid, sizeof hop.solid) != 0
                 || memcmp (grl_terrain_hop (self, i)->pads, hop.pads, sizeof hop.pads) != 0;
      if (is_new)
        g_array_append_val (self->hops, hop);
    }
}

/* A larger generated via holds one of the least ones, and the rest of its pads is as good as wire.
 */
static void
list_hops (GrlTerrain *self)
{
  const GrlTech *tech = self->problem->grid->tech;
  const GrlSurroundings *beyond = self->problem->surroundings;

  for (int i = 0; i < (int) tech->vias->len; i++)
    add_hops_of (self, i, (const GrlShape *) grl_tech_via (tech, i)->shapes->data,
                 (int) grl_tech_via (tech, i)->shapes->len);
  for (int i = 0; is_strict (self) && i < beyond->n_generated; i += 3)
    add_hops_of (self, GRL_NONE, beyond->generated + i, 3);
}

/* Any router may draw wires as thin as the rule lets it. Ours draws nothing but the layer's wires
 * and the pads of its vias. */
static int
least_width (const GrlTerrain *self, int layer)
{
  int width = self->problem->grid->tech->layers[layer].width;
  int ruled = grl_tech_rules_limits (self->tech_rules, layer).least_width;

  if (ruled >= width || is_strict (self))
    return MIN (width, ruled);
  for (guint i = 0; i < self->hops->len; i++)
    {
      const GrlHop *hop = grl_terrain_hop (self, i);
      int side = layer - hop->layer;

      if ((side == 0 || side == 1) && !grl_box_is_empty (hop->solid[side == 0 ? 0 : 2]))
        width = MIN (width, grl_box_breadth (hop->solid[side == 0 ? 0 : 2]));
    }
  return width;
}

/* A pad that holds a wire's width about the origin has the middle of a wire there. Any other is
 * part of metal that is wide enough, and so has one within that width of it. */
static void
link_hops (GrlTerrain *self)
{
  for (guint i = 0; i < self->hops->len; i++)
    for (int side = 0; side < 2; side++)
      {
        GrlHop *hop = &g_array_index (self->hops, GrlHop, i);
        int width = self->levels[hop->layer + side].width;
        GrlBox pad = hop->pads[side], origin = { 0 };
        gboolean is_round = grl_box_equal (hop->solid[side == 0 ? 0 : 2], pad)
                            && grl_box_covers (pad, grl_box_grow (origin, width / 2));

        hop->links[side] = is_round ? origin : grl_box_grow (pad, width);
      }
}

/* How far a wire's end or a pad can reach from its site. */
static int
reach_of_metal (const GrlTerrain *self, int layer)
{
  int reach = self->problem->grid->tech->layers[layer].width;

  for (guint i = 0; i < self->hops->len; i++)
    {
      const GrlHop *hop = grl_terrain_hop (self, i);
      GrlBox pad = hop->pads[hop->layer != layer];

      if (hop->layer == layer || hop->layer + 1 == layer)
        reach = MAX (reach, MAX (MAX (-pad.x0, pad.x1), MAX (-pad.y0, pad.y1)));
    }
  return reach;
}

/* A net that must leave does so by covering the first or last site of a track. Further sites would
 * only lie further out. */
static void
frame_as_asked (GrlTerrain *self, int layer)
{
  const GrlGrid *grid = self->problem->grid;
  GrlBox area = grl_grid_area (grid), inner = GRL_BOX_EVERYWHERE;
  GrlSite low = grl_grid_site_near (grid, layer, (GrlPoint){ area.x0, area.y0 });
  GrlSite high = grl_grid_site_near (grid, layer, (GrlPoint){ area.x1, area.y1 });

  if (grl_grid_is_exit (grid, low))
    inner.x0 = grl_grid_along (grid, low) + reach_of_metal (self, layer) + 1;
  if (grl_grid_is_exit (grid, high))
    inner.x1 = grl_grid_along (grid, high) - reach_of_metal (self, layer) - 1;
  self->levels[layer].bounds = area;
  self->levels[layer].inner =
      grl_grid_is_horizontal (grid, layer) ? inner : grl_box_transpose (inner);
}

/* One side of the window, seen so that outwards is up. Only the die's edge holds the middle of a
 * wire in, and not even that where a pin juts over it. Our own wires and pads may straddle it. */
static void
frame_side (int area, int die, int pins, int sign, int *bound, int *inner)
{
  gboolean is_die = sign * area >= sign * die;

  *bound = !is_die ? area : sign * pins > sign * die ? pins : die;
  *inner = is_die ? sign * 3 * GRL_MAX_COORDINATE : area - sign;
}

static void
frame_for_any_router (GrlTerrain *self, int layer, GrlBox pins)
{
  const GrlGrid *grid = self->problem->grid;
  GrlBox die = self->problem->surroundings->die;
  GrlBox area = grl_box_union (grl_grid_area (grid), self->problem->surroundings->area);
  GrlLevel *level = &self->levels[layer];

  frame_side (area.x0, die.x0, pins.x0, -1, &level->bounds.x0, &level->inner.x0);
  frame_side (area.y0, die.y0, pins.y0, -1, &level->bounds.y0, &level->inner.y0);
  frame_side (area.x1, die.x1, pins.x1, 1, &level->bounds.x1, &level->inner.x1);
  frame_side (area.y1, die.y1, pins.y1, 1, &level->bounds.y1, &level->inner.y1);
  if (layer > MAX (self->problem->surroundings->known_top, grid->n_layers))
    level->inner = GRL_BOX_EMPTY;
}

static void
frame_levels (GrlTerrain *self)
{
  const GrlProblem *problem = self->problem;
  g_autoptr (GArray) pins = grl_shapes_new ();

  for (int i = 0; is_strict (self) && i < grl_problem_n_pins (problem); i++)
    if (grl_problem_pin (problem, i)->net != GRL_NONE)
      grl_pin_add_shapes (grl_problem_pin (problem, i), problem->grid, pins);
  grl_shapes_add (pins, grl_shape_on (0, grl_grid_area (problem->grid), GRL_SHAPE_PIN));
  for (int layer = 1; layer <= self->top; layer++)
    {
      self->levels[layer].width = least_width (self, layer);
      if (is_strict (self))
        frame_for_any_router (self, layer, grl_shapes_bounds (pins));
      else
        frame_as_asked (self, layer);
    }
}

/* A router can move any signal wiring. So it can what is left of a net that was freed, whatever
 * that is written as. An obstacle that was drawn in the window is meant to stay. */
static gboolean
can_move (const GrlProblem *problem, const GrlShape *shape, const GrlFixed *fixed)
{
  const GrlSurroundings *beyond = problem->surroundings;
  int net = shape->net - grl_problem_n_nets (problem);
  int rank = grl_rank (beyond->freed, beyond->n_freed, net);

  if (fixed->net != GRL_NONE)
    return TRUE;
  return fixed->real.n_shapes > 0
         && (shape->kind == GRL_SHAPE_WIRE
             || (rank < beyond->n_freed && beyond->freed[rank] == net));
}

static int
compare_planes (gconstpointer a, gconstpointer b)
{
  return ((const GrlShape *) a)->plane - ((const GrlShape *) b)->plane;
}

static void
list_shapes (GrlTerrain *self)
{
  const GrlProblem *problem = self->problem;
  int n_pins = grl_problem_n_pins (problem);

  self->shapes = grl_problem_list_shapes (problem);
  for (int i = 0; i < (int) self->shapes->len; i++)
    {
      GrlShape *shape = grl_shapes_at (self->shapes, i);
      const GrlFixed *fixed =
          shape->owner < n_pins ? NULL : grl_problem_fixed (problem, shape->owner - n_pins);

      shape->item = fixed == NULL                  ? grl_problem_pin (problem, shape->owner)->cell
                    : grl_fixed_is_of_cell (fixed) ? fixed->real.cell
                                                   : GRL_NONE;
      shape->routed = is_strict (self) && fixed != NULL && can_move (problem, shape, fixed);
    }
  for (int i = 0; is_strict (self) && i < problem->surroundings->n_above; i++)
    {
      GrlShape shape = problem->surroundings->above[i];

      shape.item = shape.owner;
      shape.owner = shape.net = GRL_NONE;
      grl_shapes_add (self->shapes, shape);
    }
  g_array_sort (self->shapes, compare_planes);
  for (int plane = 0, i = 0; plane <= GRL_N_PLANES; plane++)
    {
      while (i < (int) self->shapes->len && grl_shapes_at (self->shapes, i)->plane < plane)
        i++;
      self->first[plane] = i;
    }
}

/* Each is a line. The window's lies half a wire beyond where its middle must stay. The die's lies
 * right there, and so has a clearance below zero. */
static void
add_edges (GrlTerrain *self, int layer)
{
  const GrlLevel *level = &self->levels[layer];
  GrlBox b = grl_box_grow (level->bounds, is_strict (self) ? 0 : level->width / 2);
  GrlBox closed = is_strict (self) ? level->inner : GRL_BOX_EVERYWHERE;
  const GrlBox sides[] = { { b.x0, b.y0, b.x0, b.y1 },
                           { b.x1, b.y0, b.x1, b.y1 },
                           { b.x0, b.y0, b.x1, b.y0 },
                           { b.x0, b.y1, b.x1, b.y1 } };

  for (guint i = 0; i < G_N_ELEMENTS (sides) && !grl_box_is_empty (level->bounds); i++)
    if (grl_box_touches (sides[i], closed))
      grl_shapes_add (self->shapes,
                      grl_shape_on (GRL_METAL_PLANE (layer), sides[i], GRL_SHAPE_BLOCKAGE));
}

static void
list_walls (GrlTerrain *self)
{
  int n_pins = grl_problem_n_pins (self->problem);

  for (int layer = self->bottom; layer <= self->top; layer++)
    add_edges (self, layer);
  self->absent = g_new (guint8, self->shapes->len);
  for (int i = 0; i < (int) self->shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (self->shapes, i);
      GrlWall wall = { shape->box,
                       shape->plane,
                       shape->owner < n_pins ? shape->owner : GRL_NONE,
                       shape->owner < n_pins ? GRL_NONE : shape->owner - n_pins,
                       0,
                       GRL_NO_RULE };

      if (is_strict (self) && grl_terrain_is_edge (self, i))
        wall.clearance = -(self->levels[GRL_PLANE_LAYER (shape->plane)].width / 2);
      g_array_append_val (self->walls, wall);
      self->absent[i] = shape->routed || (shape->rough && is_strict (self));
    }
  for (int plane = GRL_METAL_PLANE (1); plane <= GRL_METAL_PLANE (self->top); plane++)
    {
      g_autoptr (GArray) boxes = grl_boxes_new ();

      for (int i = self->first[plane]; i < self->first[plane + 1]; i++)
        grl_boxes_add (boxes, grl_terrain_wall (self, i)->box);
      self->indices[plane] = grl_box_index_new (boxes);
    }
}

void
grl_terrain_set_rules (GrlTerrain *self, GrlRuleMask rules)
{
  GrlRuleMask used = 0;

  self->rules = rules;
  for (int plane = GRL_METAL_PLANE (1); plane <= GRL_METAL_PLANE (self->top); plane++)
    {
      GrlClearances clearances =
          grl_clearances_on (self->problem->grid->tech, self->tech_rules, plane, rules);

      used |= clearances.asking | clearances.widening;
      self->reach[plane] = 0;
      if (!GRL_PLANE_IS_CUT (plane))
        self->levels[GRL_PLANE_LAYER (plane)].spacing = clearances.between_wires;
      for (int i = self->first[plane]; i < self->first[plane + 1]; i++)
        {
          GrlWall *wall = grl_terrain_wall (self, i);

          wall->clearance =
              grl_clearance_of (&clearances, grl_shapes_at (self->shapes, i), &wall->rule);
          self->reach[plane] = MAX (self->reach[plane], wall->clearance);
        }
    }
  self->rules = used;
}

GrlTerrain *
grl_terrain_new (const GrlProblem *problem, GrlHolds holds)
{
  GrlTerrain *self;

  if (problem->grid->tech == NULL
      || (holds == GRL_HOLDS_ANY_ROUTER && problem->surroundings == NULL))
    return NULL;
  self = g_new0 (GrlTerrain, 1);
  self->problem = problem;
  self->holds = holds;
  self->tech_rules = rules_that_always_hold (problem);
  self->hops = g_array_new (FALSE, FALSE, sizeof (GrlHop));
  self->walls = g_array_new (FALSE, FALSE, sizeof (GrlWall));
  choose_layers (self);
  list_hops (self);
  frame_levels (self);
  link_hops (self);
  list_shapes (self);
  list_walls (self);
  grl_terrain_set_rules (self, ~(GrlRuleMask) 0);
  return self;
}

void
grl_terrain_free (GrlTerrain *self)
{
  for (int plane = 0; plane < GRL_N_PLANES; plane++)
    g_clear_pointer (&self->indices[plane], grl_box_index_free);
  g_array_unref (self->hops);
  g_array_unref (self->shapes);
  g_array_unref (self->walls);
  g_free (self->absent);
  g_free (self->tech_rules);
  g_free (self);
}

void
grl_terrain_find_walls (const GrlTerrain *self, int plane, GrlBox box, GArray *found)
{
  int n_kept = 0;

  g_array_set_size (found, 0);
  if (self->indices[plane] != NULL)
    grl_box_index_find (self->indices[plane], grl_box_grow (box, self->reach[plane]), found);
  for (int i = 0; i < grl_ints_len (found); i++)
    {
      int index = self->first[plane] + grl_ints_at (found, i);
      const GrlWall *wall = grl_terrain_wall (self, index);

      if (!self->absent[index] && grl_box_touches (grl_box_grow (wall->box, wall->clearance), box))
        grl_ints_data (found)[n_kept++] = index;
    }
  g_array_set_size (found, n_kept);
}

/* The middles of two nets' wires are a width and a spacing apart, whichever way they run. On a line
 * across the gap, they lie between the two walls' clearances and half a width more. */
GrlGap
grl_terrain_measure (const GrlTerrain *self, int a, int b)
{
  const GrlWall *first = grl_terrain_wall (self, a), *second = grl_terrain_wall (self, b);
  const GrlLevel *level = &self->levels[GRL_PLANE_LAYER (first->plane)];
  int width = level->width / 2 * 2, pitch = MAX (width + level->spacing, 1);
  GrlGap gap = { .plane = first->plane,
                 .walls = { a, b },
                 .box = grl_box_between (first->box, second->box),
                 .width = (int) sqrt ((double) grl_box_distance_squared (first->box, second->box)),
                 .needed = first->clearance + width + second->clearance,
                 .rule = (first->clearance >= second->clearance ? first : second)->rule,
                 .via = GRL_NONE };

  if (gap.width >= gap.needed)
    gap.capacity = (gap.width - gap.needed) / pitch + 1;
  gap.needed += gap.capacity * pitch;
  return gap;
}
