/* The solver floods; this only looks round the edge of what it is shown. The inside is the proof's
 * region, with all of the nets' own metal that can be got at from there. It is closed if each step
 * that metal could take from it ends inside, on the line across a gap, or too near to a wall. */
#include "check/proof/proof.h"

#include "check/proof/audit.h"

typedef struct
{
  int layer;
  GArray *bodies;  /* every rectangle of the via */
  GrlBox pads[2];  /* around what it has on each layer */
  GrlBox wires[2]; /* where the middle of a wire must then be */
} Via;

typedef struct
{
  GrlAudit audit;
  GArray *vias;
  GArray *lines;      /* of GrlShape, by gap */
  guint8 *inside;     /* by own shape */
  gboolean must_stay; /* to leave the window is to get out */
} Closure;

static void
clear_via (gpointer data)
{
  g_array_unref (((Via *) data)->bodies);
}

static void
add_via (Closure *self, int layer, const GrlShape *shapes, int n_shapes)
{
  Via via = { layer, g_array_new (FALSE, FALSE, sizeof (GrlBody)) };
  GrlBox around[3] = { GRL_BOX_EMPTY, GRL_BOX_EMPTY, GRL_BOX_EMPTY };
  gboolean is_round[3] = { FALSE };

  for (int i = 0; i < n_shapes; i++)
    if (ABS (shapes[i].plane - GRL_CUT_PLANE (layer)) <= 1)
      {
        int level = shapes[i].plane - GRL_METAL_PLANE (layer);

        around[level] = grl_box_union (around[level], shapes[i].box);
        if (!shapes[i].rough || !self->audit.any_router)
          g_array_append_vals (via.bodies, &(GrlBody){ shapes[i].box, shapes[i].plane }, 1);
      }
  for (int level = 0; level <= 2; level += 2)
    {
      int width = self->audit.width[layer + level / 2];
      GrlBox pad = via.pads[level / 2] = grl_box_union (around[level], around[1]);

      for (int i = 0; i < n_shapes; i++)
        is_round[level] |= !(shapes[i].rough && self->audit.any_router)
                           && shapes[i].plane == GRL_METAL_PLANE (layer) + level
                           && grl_box_equal (shapes[i].box, pad)
                           && grl_box_covers (pad, grl_box_grow ((GrlBox){ 0 }, width / 2));
      via.wires[level / 2] = is_round[level] ? (GrlBox){ 0 } : grl_box_grow (pad, width);
    }
  if (!grl_box_is_empty (around[1])
      || (!grl_box_is_empty (around[0]) && !grl_box_is_empty (around[2])))
    g_array_append_val (self->vias, via);
  else
    clear_via (&via);
}

static void
list_vias (Closure *self)
{
  const GrlTech *tech = self->audit.tech;
  const GrlSurroundings *beyond = self->audit.problem->surroundings;

  for (int layer = 1; layer < self->audit.proof->top; layer++)
    {
      for (int i = 0; i < (int) tech->vias->len; i++)
        add_via (self, layer, (const GrlShape *) grl_tech_via (tech, i)->shapes->data,
                 (int) grl_tech_via (tech, i)->shapes->len);
      for (int i = 0; self->audit.any_router && i < beyond->n_generated; i += 3)
        add_via (self, layer, beyond->generated + i, 3);
    }
}

/* The sums, and the differences, of a point of each. */
static GrlBox
plus (GrlBox a, GrlBox b)
{
  return (GrlBox){ a.x0 + b.x0, a.y0 + b.y0, a.x1 + b.x1, a.y1 + b.y1 };
}

static GrlBox
minus (GrlBox a, GrlBox b)
{
  return plus (a, (GrlBox){ -b.x1, -b.y1, -b.x0, -b.y0 });
}

static GArray *
squares_in (GrlBox points)
{
  GArray *squares = grl_boxes_new ();

  if (!grl_box_is_empty (points))
    grl_boxes_add (squares, grl_squares_of (points));
  return squares;
}

static void
subtract_shapes (GArray *squares, const GArray *shapes, int layer)
{
  for (int i = 0; i < (int) shapes->len && squares->len > 0; i++)
    if (grl_shapes_at (shapes, i)->plane == GRL_METAL_PLANE (layer))
      grl_boxes_subtract (squares, grl_squares_of (grl_shapes_at (shapes, i)->box));
}

static GrlBox
find_room_for_wire (const Closure *self, int layer, GArray *squares, gboolean any)
{
  GrlBody wire = { { 0 }, GRL_METAL_PLANE (layer), self->audit.width[layer] / 2 };

  return grl_audit_find_free (&self->audit, &wire, 1, squares, any);
}

static gboolean
has_left (const Closure *self, int layer, GrlBox points)
{
  return self->must_stay && layer >= self->audit.proof->bottom
         && grl_audit_is_outside (&self->audit, layer, points);
}

/* Whether a wire fits at one of the points that is neither inside nor on a gap's line. */
static gboolean
wire_gets_out (const Closure *self, int layer, GrlBox points)
{
  g_autoptr (GArray) squares = NULL;

  if (layer < self->audit.proof->bottom)
    return FALSE;
  squares = squares_in (grl_box_intersection (points, self->audit.bounds[layer]));
  subtract_shapes (squares, self->audit.proof->region, layer);
  subtract_shapes (squares, self->lines, layer);
  return !grl_box_is_empty (find_room_for_wire (self, layer, squares, TRUE));
}

/* `rest` may be NULL, or receives boxes of squares that hold all the origins at which it fits. */
static gboolean
via_fits (const Closure *self, const Via *via, GrlBox origins, GArray **rest)
{
  g_autoptr (GArray) squares = squares_in (origins);
  GrlBox free = grl_audit_find_free (&self->audit, (const GrlBody *) via->bodies->data,
                                     (int) via->bodies->len, squares, TRUE);

  if (rest != NULL)
    *rest = g_steal_pointer (&squares);
  return !grl_box_is_empty (free);
}

static gboolean
via_leads_out (const Closure *self, const Via *via, GrlBox origins)
{
  for (int side = 0; side < 2; side++)
    if (has_left (self, via->layer + side, plus (origins, via->wires[side]))
        || wire_gets_out (self, via->layer + side, plus (origins, via->wires[side])))
      return TRUE;
  return FALSE;
}

/* Whether it does both at one origin. */
static gboolean
via_gets_out (const Closure *self, const Via *via, GrlBox origins)
{
  g_autoptr (GArray) stack = NULL;

  if (!via_leads_out (self, via, origins) || !via_fits (self, via, origins, &stack))
    return FALSE;
  while (stack->len > 0)
    {
      GrlBox box = grl_points_of (grl_boxes_at (stack, stack->len - 1)), half = box;

      g_array_set_size (stack, stack->len - 1);
      if (!via_leads_out (self, via, box) || !via_fits (self, via, box, NULL))
        continue;
      if (box.x0 == box.x1 && box.y0 == box.y1)
        return TRUE;
      if (grl_box_width (box) > grl_box_height (box))
        half.x1 = (box.x0 = grl_box_centre (box).x + 1) - 1;
      else
        half.y1 = (box.y0 = grl_box_centre (box).y + 1) - 1;
      grl_boxes_add (stack, grl_squares_of (box));
      grl_boxes_add (stack, grl_squares_of (half));
    }
  return FALSE;
}

/* A cut is on the layers below and above it. */
static gboolean
is_on (const GrlShape *shape, int layer)
{
  return ABS (shape->plane - GRL_METAL_PLANE (layer)) <= 1;
}

/* The middles of the wires that touch a box. */
static GrlBox
wires_at (const Closure *self, int layer, GrlBox box)
{
  return grl_box_grow (box, self->audit.width[layer] / 2 + 1);
}

/* The origins of the vias that a part of the inside can take, with one side. */
static GrlBox
origins_from (const Via *via, int side, const GrlShape *part, gboolean is_metal)
{
  if (!is_on (part, via->layer + side))
    return GRL_BOX_EMPTY;
  return minus (part->box, is_metal ? via->pads[side] : via->wires[side]);
}

static int
bond_of (const GrlProblem *problem, const GrlShape *shape)
{
  int n_pins = grl_problem_n_pins (problem);

  return shape->owner < n_pins ? grl_problem_pin (problem, shape->owner)->real.bond
                               : grl_problem_fixed (problem, shape->owner - n_pins)->real.bond;
}

static gboolean
gets_at (const Closure *self, const GrlShape *part, gboolean is_metal, const GrlShape *own)
{
  const GrlProblem *problem = self->audit.problem;
  int layer = GRL_PLANE_LAYER (part->plane);

  if (is_metal && part->net == own->net
      && (part->owner == own->owner
          || (bond_of (problem, own) > 0 && bond_of (problem, own) == bond_of (problem, part))
          || (ABS (part->plane - own->plane) <= 1 && grl_box_touches (part->box, own->box))))
    return TRUE;
  if (!is_metal && is_on (own, layer)
      && grl_box_touches (wires_at (self, layer, own->box), part->box))
    return TRUE;
  for (guint i = 0; i < 4 * self->vias->len; i++)
    {
      const Via *via = &g_array_index (self->vias, Via, i / 4);
      GrlBox both = grl_box_intersection (origins_from (via, (int) i % 2, part, is_metal),
                                          origins_from (via, (int) i / 2 % 2, own, TRUE));

      if (!grl_box_is_empty (both) && via_fits (self, via, both, NULL))
        return TRUE;
    }
  return FALSE;
}

static void
take_in_from (Closure *self, const GrlShape *part, gboolean is_metal, GArray *queue)
{
  for (int i = 0; i < (int) self->audit.own->len; i++)
    if (!self->inside[i] && gets_at (self, part, is_metal, grl_shapes_at (self->audit.own, i)))
      {
        self->inside[i] = TRUE;
        grl_ints_add (queue, i);
      }
}

static void
find_inside (Closure *self)
{
  const GrlProof *proof = self->audit.proof;
  g_autoptr (GArray) queue = grl_ints_new ();
  int start = proof->fixed == GRL_NONE ? proof->pin
                                       : grl_problem_n_pins (self->audit.problem) + proof->fixed;

  for (int i = 0; i < (int) self->audit.own->len; i++)
    if (grl_shapes_at (self->audit.own, i)->owner == start)
      {
        self->inside[i] = TRUE;
        grl_ints_add (queue, i);
      }
  for (int i = 0; i < (int) proof->region->len; i++)
    take_in_from (self, grl_shapes_at (proof->region, i), FALSE, queue);
  for (int head = 0; head < grl_ints_len (queue); head++)
    take_in_from (self, grl_shapes_at (self->audit.own, grl_ints_at (queue, head)), TRUE, queue);
}

/* Any router must join pins, and need keep no old wiring. */
static const char *
check_net (Closure *self, int net)
{
  const GrlProblem *problem = self->audit.problem;
  gboolean has_pin[2] = { FALSE }, has_wiring[2] = { FALSE }, any_router = self->audit.any_router;

  for (int i = 0; i < (int) self->audit.own->len; i++)
    {
      const GrlShape *own = grl_shapes_at (self->audit.own, i);
      const GrlPin *pin =
          own->owner < grl_problem_n_pins (problem) ? grl_problem_pin (problem, own->owner) : NULL;

      if (own->net != net)
        continue;
      has_pin[self->inside[i]] |= pin != NULL && !pin->off;
      has_wiring[self->inside[i]] |= pin == NULL;
      if (any_router && self->inside[i] && pin != NULL && pin->real.n_shapes > 0
          && !g_strv_contains (problem->surroundings->whole_pins, pin->name))
        return "a pin inside may go on where the window does not see";
    }
  if (!has_pin[TRUE] && (any_router || !has_wiring[TRUE]))
    return "a net has nothing inside";
  if (has_pin[FALSE])
    return NULL;
  if (any_router
      && !g_strv_contains (problem->surroundings->far_nets, grl_problem_net (problem, net)->name))
    return "a net has no pin outside";
  if (has_wiring[FALSE])
    return NULL;
  self->must_stay = TRUE;
  return has_pin[TRUE] && grl_problem_net (problem, net)->leaves ? NULL : "a net need not get out";
}

static const char *
check_steps (const Closure *self, const GrlShape *part, gboolean is_metal)
{
  for (int layer = 1; layer <= self->audit.proof->top; layer++)
    {
      GrlBox next = is_metal ? wires_at (self, layer, part->box) : grl_box_grow (part->box, 1);

      if (is_on (part, layer) && has_left (self, layer, is_metal ? next : part->box))
        return "the inside reaches out of the window";
      if (is_on (part, layer) && wire_gets_out (self, layer, next))
        return "a wire gets out";
    }
  for (guint i = 0; i < 2 * self->vias->len; i++)
    {
      const Via *via = &g_array_index (self->vias, Via, i / 2);
      GrlBox origins = origins_from (via, (int) i % 2, part, is_metal);

      if (!grl_box_is_empty (origins) && via_gets_out (self, via, origins))
        return "a via gets out";
    }
  return NULL;
}

/* The middles of one wire more than the gap is said to take would be too close together. */
static const char *
check_gap (Closure *self, const GrlGap *gap)
{
  GrlBox a = grl_proof_wall (self->audit.proof, gap->walls[0])->box;
  GrlBox b = grl_proof_wall (self->audit.proof, gap->walls[1])->box, line = gap->box, free;
  int layer = GRL_PLANE_LAYER (gap->plane), width = self->audit.width[layer] / 2 * 2, span;
  g_autoptr (GArray) squares = NULL;

  if (grl_box_gaps (a, b).x > 0)
    line.y0 = line.y1 = grl_box_centre (line).y;
  else
    line.x0 = line.x1 = grl_box_centre (line).x;
  grl_shapes_add (self->lines, grl_shape_on (gap->plane, line, GRL_SHAPE_BLOCKAGE));
  for (int i = 0; i < (int) self->audit.own->len; i++)
    if (is_on (grl_shapes_at (self->audit.own, i), layer)
        && grl_box_touches (wires_at (self, layer, grl_shapes_at (self->audit.own, i)->box), line))
      return "a net's own metal borders a gap";
  squares = squares_in (grl_box_intersection (line, self->audit.bounds[layer]));
  free = find_room_for_wire (self, layer, squares, FALSE);
  if (grl_box_is_empty (free))
    return gap->capacity >= 0 ? NULL : "a gap takes more wires";
  span = grl_box_width (free) + grl_box_height (free);
  return gap->capacity > 0
                 && (span / gap->capacity < width
                     || grl_audit_wires_keep (&self->audit, layer,
                                              span / gap->capacity + 1 - width))
             ? NULL
             : "a gap takes more wires";
}

static const char *
check_closure (Closure *self)
{
  const GrlProof *proof = self->audit.proof;
  const char *flaw = grl_audit_check_terms (&self->audit);

  for (int i = 0; proof->kind == GRL_PROOF_CUT && i < (int) proof->gaps->len && flaw == NULL; i++)
    flaw = check_gap (self, grl_proof_gap (proof, i));
  if (flaw != NULL)
    return flaw;
  list_vias (self);
  find_inside (self);
  for (int i = 0; i < grl_ints_len (proof->nets) && flaw == NULL; i++)
    flaw = check_net (self, grl_ints_at (proof->nets, i));
  for (int i = 0; i < (int) proof->region->len && flaw == NULL; i++)
    flaw = check_steps (self, grl_shapes_at (proof->region, i), FALSE);
  for (int i = 0; i < (int) self->audit.own->len && flaw == NULL; i++)
    if (self->inside[i])
      flaw = check_steps (self, grl_shapes_at (self->audit.own, i), TRUE);
  return flaw;
}

/* What is told of a gap must be true too. */
static gboolean
is_measured_right (const GrlProof *proof, const GrlGap *gap)
{
  gint64 width = gap->width, square;

  for (int side = 0; side < 2; side++)
    if (gap->walls[side] < 0 || gap->walls[side] >= (int) proof->walls->len
        || grl_proof_wall (proof, gap->walls[side])->plane != gap->plane)
      return FALSE;
  square = grl_box_distance_squared (grl_proof_wall (proof, gap->walls[0])->box,
                                     grl_proof_wall (proof, gap->walls[1])->box);
  return width * width <= square && square < (width + 1) * (width + 1) && width < gap->needed;
}

static const char *
check_form (const GrlProblem *problem, const GrlConflict *conflict)
{
  const GrlProof *proof = conflict->proof;

  if (proof == NULL || problem->grid->tech == NULL || proof->top > problem->grid->tech->n_layers
      || (conflict->holds == GRL_HOLDS_ANY_ROUTER && problem->surroundings == NULL))
    return "there is no proof for this window";
  for (int i = 0; i < (int) proof->gaps->len; i++)
    if (!is_measured_right (proof, grl_proof_gap (proof, i)))
      return "a gap is measured wrongly";
  for (int i = 0; i < grl_ints_len (proof->nets); i++)
    if (grl_ints_at (proof->nets, i) >= grl_problem_n_nets (problem)
        || (i > 0 && grl_ints_at (proof->nets, i) <= grl_ints_at (proof->nets, i - 1)))
      return "a net is counted twice, or is not there";
  return grl_proof_capacity (proof) < grl_ints_len (proof->nets) ? NULL : "the gaps take all nets";
}

const char *
grl_check_proof (const GrlProblem *problem, const GrlConflict *conflict)
{
  const char *flaw = check_form (problem, conflict);
  Closure self = { { problem, conflict } };

  if (flaw != NULL)
    return flaw;
  grl_audit_prepare (&self.audit);
  self.vias = g_array_new (FALSE, FALSE, sizeof (Via));
  g_array_set_clear_func (self.vias, clear_via);
  self.lines = grl_shapes_new ();
  self.inside = g_new0 (guint8, self.audit.own->len + 1);
  self.must_stay = self.audit.any_router;
  flaw = check_closure (&self);
  g_array_unref (self.vias);
  g_array_unref (self.lines);
  g_free (self.inside);
  grl_audit_clear (&self.audit);
  return flaw;
}
