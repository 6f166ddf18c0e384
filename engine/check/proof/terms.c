/* What a proof takes for granted: its layers, its frame and its walls. A wall's clearance is not
 * looked up but tried, by showing the design-rule checker metal that is a unit nearer. */
#include "check/proof/audit.h"

#include "check/lef/drc.h"
#include "model/tech/real.h"

/* Of an obstacle's net in a trial; the metal that is tried has net 0. */
#define OTHER_NET 1

static int
known_top (const GrlAudit *self)
{
  return MAX (self->problem->grid->n_layers, self->problem->surroundings->known_top);
}

static GrlBox
find_area (const GrlAudit *self)
{
  GrlBox area = grl_grid_area (self->problem->grid);

  return self->any_router ? grl_box_union (area, self->problem->surroundings->area) : area;
}

static int
find_width (const GrlAudit *self, int layer)
{
  int least = grl_tech_rules_limits (self->all_rules, layer).least_width;
  int width = self->tech->layers[layer].width;

  if (least >= width || self->any_router)
    return MIN (least, width);

  /* Our own router draws nothing thinner than a wire or a pad. */
  for (int i = 0; i < (int) self->tech->vias->len; i++)
    {
      const GArray *shapes = grl_tech_via (self->tech, i)->shapes;
      GrlBox pad = { 0 };

      for (int k = 0; k < (int) shapes->len; k++)
        if (grl_shapes_at (shapes, k)->plane == GRL_METAL_PLANE (layer)
            && grl_box_area (grl_shapes_at (shapes, k)->box) > grl_box_area (pad))
          pad = grl_shapes_at (shapes, k)->box;
      if (grl_box_area (pad) > 0 && grl_tech_via (self->tech, i)->layer < self->proof->top)
        width = MIN (width, grl_box_breadth (pad));
    }
  return width;
}

/* The middle of a wire stays on the die, but on a side where a pin does not. */
static GrlBox
find_bounds (const GrlAudit *self)
{
  GrlBox area = find_area (self), die, bounds;
  g_autoptr (GArray) pins = NULL;

  if (!self->any_router)
    return area;
  die = self->problem->surroundings->die;
  bounds = die;
  pins = grl_shapes_new ();
  grl_shapes_add (pins, grl_shape_on (0, area, GRL_SHAPE_PIN));
  for (int i = 0; i < grl_problem_n_pins (self->problem); i++)
    if (grl_problem_pin (self->problem, i)->net != GRL_NONE)
      grl_pin_add_shapes (grl_problem_pin (self->problem, i), self->problem->grid, pins);
  for (int i = 0; i < (int) pins->len; i++)
    {
      GrlBox pin = grl_shapes_at (pins, i)->box;

      bounds.x0 = pin.x0 < die.x0 ? MIN (bounds.x0, pin.x0) : bounds.x0;
      bounds.y0 = pin.y0 < die.y0 ? MIN (bounds.y0, pin.y0) : bounds.y0;
      bounds.x1 = pin.x1 > die.x1 ? MAX (bounds.x1, pin.x1) : bounds.x1;
      bounds.y1 = pin.y1 > die.y1 ? MAX (bounds.y1, pin.y1) : bounds.y1;
    }
  return (GrlBox){ area.x0 > die.x0 ? area.x0 : bounds.x0, area.y0 > die.y0 ? area.y0 : bounds.y0,
                   area.x1 < die.x1 ? area.x1 : bounds.x1, area.y1 < die.y1 ? area.y1 : bounds.y1 };
}

void
grl_audit_prepare (GrlAudit *self)
{
  const GrlProblem *problem = self->problem;
  GrlRules rules = problem->rules;

  self->proof = self->conflict->proof;
  self->tech = problem->grid->tech;
  self->any_router = self->conflict->holds == GRL_HOLDS_ANY_ROUTER;
  self->shapes = grl_problem_list_shapes (problem);
  self->own = grl_shapes_new ();
  for (int i = 0; i < (int) self->shapes->len; i++)
    if (grl_ints_contain (self->proof->nets, grl_shapes_at (self->shapes, i)->net))
      grl_shapes_add (self->own, *grl_shapes_at (self->shapes, i));
  for (int i = 0; i < grl_problem_n_waivers (problem); i++)
    {
      const GrlWaiver *waiver = grl_problem_waiver (problem, i);

      rules.value[waiver->rule][waiver->layer] = 0;
    }
  self->all_rules = grl_tech_rules_with_rules (&self->tech->rules, &rules);
  rules.off |= ~self->conflict->rules;
  self->rules = grl_tech_rules_with_rules (&self->tech->rules, &rules);
  for (int layer = 1; layer <= self->proof->top; layer++)
    {
      self->width[layer] = find_width (self, layer);
      self->bounds[layer] = find_bounds (self);
    }
}

void
grl_audit_clear (GrlAudit *self)
{
  g_clear_pointer (&self->shapes, g_array_unref);
  g_clear_pointer (&self->own, g_array_unref);
  g_free (self->all_rules);
  g_free (self->rules);
}

static gboolean
covers_an_exit (const GrlGrid *grid, int layer, GrlBox metal)
{
  GrlBox area = grl_grid_area (grid);
  GrlSite low = grl_grid_site_near (grid, layer, (GrlPoint){ area.x0, area.y0 });
  GrlSite high = grl_grid_site_near (grid, layer, (GrlPoint){ area.x1, area.y1 });

  if (!grl_grid_is_horizontal (grid, layer))
    metal = grl_box_transpose (metal);
  return (grl_grid_is_exit (grid, low) && metal.x0 <= grl_grid_along (grid, low))
         || (grl_grid_is_exit (grid, high) && metal.x1 >= grl_grid_along (grid, high));
}

gboolean
grl_audit_is_outside (const GrlAudit *self, int layer, GrlBox box)
{
  const GrlGrid *grid = self->problem->grid;
  GrlBox area = find_area (self), die;

  if (!self->any_router)
    return covers_an_exit (grid, layer, grl_box_grow (box, grl_grid_pad_reach (grid, layer)));
  die = self->problem->surroundings->die;
  return layer > known_top (self) || (box.x0 <= area.x0 && area.x0 > die.x0)
         || (box.y0 <= area.y0 && area.y0 > die.y0) || (box.x1 >= area.x1 && area.x1 < die.x1)
         || (box.y1 >= area.y1 && area.y1 < die.y1);
}

static gboolean
is_violation (const GrlAudit *self, GrlShape wall, GrlBox box)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();
  g_autoptr (GArray) violations = grl_drc_violations_new ();
  GrlShape metal = grl_shape_on (wall.plane, box, GRL_SHAPE_WIRE);

  metal.net = 0;
  metal.routed = TRUE;
  wall.net = wall.net >= 0 ? OTHER_NET : GRL_NONE;
  grl_shapes_add (shapes, wall);
  grl_shapes_add (shapes, metal);
  grl_drc_find_violations (&(GrlDrcInput){ self->tech, self->rules, shapes, GRL_BOX_EVERYWHERE },
                           wall.plane, violations);
  for (guint i = 0; i < violations->len; i++)
    if (grl_drc_violations_at (violations, i)->a != grl_drc_violations_at (violations, i)->b)
      return TRUE;
  return FALSE;
}

/* A square is tried beside the wall, above it, and off its corner. */
gboolean
grl_audit_keeps_clear (const GrlAudit *self, GrlShape wall, int clearance)
{
  int side = self->tech->layers[GRL_PLANE_LAYER (wall.plane)].width;
  int straight = clearance - 1, aslant = (int) (straight * 0.707);
  GrlBox square = { wall.box.x1, wall.box.y1, wall.box.x1 + side, wall.box.y1 + side };

  if (clearance <= 1)
    return clearance >= 0 && is_violation (self, wall, grl_box_move (square, clearance - 1, -1));
  if (self->rules->max_xy)
    aslant = straight;
  return is_violation (self, wall, grl_box_move (square, straight, -side))
         && is_violation (self, wall, grl_box_move (square, -side, straight))
         && is_violation (self, wall, grl_box_move (square, aslant, aslant));
}

gboolean
grl_audit_wires_keep (const GrlAudit *self, int layer, int spacing)
{
  int width = self->tech->layers[layer].width;
  GrlShape wire =
      grl_shape_on (GRL_METAL_PLANE (layer), (GrlBox){ 0, 0, width, width }, GRL_SHAPE_WIRE);

  wire.net = OTHER_NET;
  return grl_audit_keeps_clear (self, wire, spacing);
}

static const GrlShape *
find_shape (const GrlShape *shapes, int n_shapes, const GrlWall *wall, int owner)
{
  const GrlShape *found = NULL;

  for (int i = 0; i < n_shapes; i++)
    if ((owner == GRL_NONE || shapes[i].owner == owner) && shapes[i].plane == wall->plane
        && grl_box_equal (shapes[i].box, wall->box) && (found == NULL || found->rough))
      found = &shapes[i];
  return found;
}

static gboolean
can_move (const GrlAudit *self, const GrlFixed *fixed, const GrlShape *shape)
{
  const GrlSurroundings *beyond = self->problem->surroundings;
  gboolean was_freed = FALSE;

  for (int i = 0; i < beyond->n_freed; i++)
    was_freed |= beyond->freed[i] + grl_problem_n_nets (self->problem) == shape->net;
  return fixed->net != GRL_NONE || was_freed
         || (shape->kind == GRL_SHAPE_WIRE && fixed->real.n_shapes > 0);
}

static const char *
check_wall (const GrlAudit *self, const GrlWall *wall)
{
  const GrlProblem *problem = self->problem;
  const GrlShape *shape = NULL;

  if (wall->pin != GRL_NONE || wall->fixed != GRL_NONE)
    shape =
        find_shape ((const GrlShape *) self->shapes->data, (int) self->shapes->len, wall,
                    wall->pin != GRL_NONE ? wall->pin : grl_problem_n_pins (problem) + wall->fixed);
  else if (self->any_router)
    shape =
        find_shape (problem->surroundings->above, problem->surroundings->n_above, wall, GRL_NONE);
  if (shape == NULL)
    return "a wall is not in the window";
  if (self->any_router && shape->rough)
    return "a wall only stands for a slanted shape";
  if (wall->pin != GRL_NONE || wall->fixed != GRL_NONE)
    {
      gboolean of_net = shape->net >= 0 && shape->net < grl_problem_n_nets (problem);

      if (of_net && grl_ints_contain (self->proof->nets, shape->net))
        return "a net is its own wall";
      if (of_net
              ? !grl_ints_contain (self->conflict->nets, shape->net)
              : wall->pin == GRL_NONE && !grl_ints_contain (self->conflict->obstacles, wall->fixed))
        return "a wall is no member of the conflict";
    }
  if (self->any_router && wall->pin == GRL_NONE
      && (wall->fixed == GRL_NONE
              ? shape->kind == GRL_SHAPE_WIRE
              : can_move (self, grl_problem_fixed (problem, wall->fixed), shape)))
    return "a wall can move";
  return grl_audit_keeps_clear (self, *shape, wall->clearance) ? NULL : "a wall asks for less room";
}

const char *
grl_audit_check_terms (const GrlAudit *self)
{
  const GrlGrid *grid = self->problem->grid;
  GrlRouterLimits chosen = self->tech->router;
  int bottom = 1 + grid->layers[1].pins_only, top = grid->n_layers;
  const char *flaw = NULL;

  if (self->any_router)
    {
      bottom = chosen.bottom > 1 ? bottom : 1;
      top = chosen.top > 0 ? chosen.top : MIN (self->tech->n_layers, known_top (self) + 1);
    }
  if (self->proof->bottom > bottom || self->proof->top < top)
    return "a layer is left out";
  for (int i = 0; i < grl_ints_len (self->proof->nets); i++)
    if (!grl_ints_contain (self->conflict->nets, grl_ints_at (self->proof->nets, i)))
      return "a net is no member of the conflict";
  for (int i = 0; i < (int) self->proof->walls->len && flaw == NULL; i++)
    if (!grl_wall_is_edge (grl_proof_wall (self->proof, i)))
      flaw = check_wall (self, grl_proof_wall (self->proof, i));
  return flaw;
}
