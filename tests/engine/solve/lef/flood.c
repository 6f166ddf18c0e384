/* Confirms proofs for any router by brute force, on the whole design and not on its window.
 *
 * The smallest legal square of metal is moved over the manufacturing grid, one step or one via at a
 * time, and the checker says where it may stand. Nothing here grows a shape or reads a region. */
#include "properties.h"

#include "base/ints.h"
#include "check/lef/drc.h"
#include "model/proof.h"

typedef struct
{
  const GrlTech *tech;
  int net, n_steps;     /* across the die */
  GArray *shapes;       /* all that no router can move */
  const GArray *closed; /* of GrlGap, or NULL */
  guint8 *seen;         /* by node: a layer, and the lower left corner of a square */
  guint8 *joined;       /* by shape */
  GArray *queue;
} Flood;

static GrlShape
square_at (const Flood *self, int layer, int x, int y)
{
  int side = self->tech->rules.layers[layer].min_width;

  return grl_shape_on (GRL_METAL_PLANE (layer), (GrlBox){ x, y, x + side, y + side },
                       GRL_SHAPE_WIRE);
}

/* Only shorts and spacing to other conductors count, since no further metal fixes those. */
static gboolean
may_stand (const Flood *self, GrlShape piece)
{
  int side = self->n_steps * STEP;
  GrlBox zone =
      grl_box_grow (piece.box, grl_tech_rules_reach (&self->tech->rules, piece.plane, side) + 1);
  g_autoptr (GArray) near = grl_shapes_new ();
  g_autoptr (GArray) violations = grl_drc_violations_new ();
  gboolean is_alone = TRUE;

  if (!grl_box_covers ((GrlBox){ 0, 0, side, side }, piece.box))
    return FALSE;
  for (guint i = 0; self->closed != NULL && i < self->closed->len; i++)
    if (g_array_index (self->closed, GrlGap, i).plane == piece.plane
        && grl_box_touches (g_array_index (self->closed, GrlGap, i).box, piece.box))
      return FALSE;
  for (guint i = 0; i < self->shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (self->shapes, i);

      if (shape->plane != piece.plane || !grl_box_touches (shape->box, zone))
        continue;
      if (shape->net != self->net && grl_box_overlaps (shape->box, piece.box))
        return FALSE;
      is_alone &= shape->net == self->net;
      grl_shapes_add (near, *shape);
    }
  piece.net = self->net;
  piece.routed = TRUE;
  grl_shapes_add (near, piece);
  if (!is_alone)
    grl_drc_check_plane (&(GrlDrcInput){ self->tech, &self->tech->rules, near, GRL_BOX_EVERYWHERE },
                         piece.plane, violations);
  for (guint i = 0; i < violations->len; i++)
    {
      const GrlDrcViolation *found = grl_drc_violations_at (violations, i);

      if (!found->settled
          && grl_shapes_at (near, found->a)->net != grl_shapes_at (near, found->b)->net
          && (found->rule == GRL_NO_RULE || grl_rule_has (found->rule, GRL_TRAIT_BANS)
              || grl_rule_has (found->rule, GRL_TRAIT_SPACES)))
        return FALSE;
    }
  return TRUE;
}

/* GRL_NONE if it has been seen, or lies off the die or above the router's layers. */
static int
new_node (const Flood *self, int layer, int x, int y)
{
  int top = self->tech->router.top > 0 ? self->tech->router.top : self->tech->n_layers;
  int node = (layer * self->n_steps + y / STEP) * self->n_steps + x / STEP;

  return layer > top || MIN (x, y) < 0 || MAX (x, y) >= self->n_steps * STEP || self->seen[node]
             ? GRL_NONE
             : node;
}

static void
visit (Flood *self, int layer, int x, int y)
{
  int node = new_node (self, layer, x, y);

  if (node == GRL_NONE)
    return;
  self->seen[node] = TRUE;
  if (may_stand (self, square_at (self, layer, x, y)))
    grl_ints_add (self->queue, node);
}

/* All of a pin conducts, and so does what touches it. */
static void
join (Flood *self, guint index)
{
  const GrlShape *shape = grl_shapes_at (self->shapes, index);
  int layer = GRL_PLANE_LAYER (shape->plane), side = self->tech->rules.layers[layer].min_width;

  self->joined[index] = TRUE;
  for (int y = shape->box.y0 - side; y <= shape->box.y1; y += STEP)
    for (int x = shape->box.x0 - side; x <= shape->box.x1; x += STEP)
      {
        GrlShape square = square_at (self, layer, x, y);

        if (grl_shapes_connect (&square, shape))
          visit (self, layer, x, y);
      }
  for (guint i = 0; i < self->shapes->len; i++)
    if (!self->joined[i] && grl_shapes_at (self->shapes, i)->net == self->net
        && (grl_shapes_are_one_pin (shape, grl_shapes_at (self->shapes, i))
            || grl_shapes_connect (shape, grl_shapes_at (self->shapes, i))))
      join (self, i);
}

/* From the middle of a square to its corner. */
static int
inset (const Flood *self, int layer)
{
  return self->tech->rules.layers[layer].min_width / 2 / STEP * STEP;
}

/* Returns whether the via fits there; on an open layer, only if it leads somewhere new. */
static gboolean
try_via (Flood *self, const GrlViaType *via, int layer, GrlPoint corner)
{
  int to = via->layer == layer ? layer + 1 : layer - 1;
  GrlPoint at = { corner.x + inset (self, layer), corner.y + inset (self, layer) };

  if (layer >= self->tech->router.bottom
      && new_node (self, to, at.x - inset (self, to), at.y - inset (self, to)) == GRL_NONE)
    return FALSE;
  for (guint i = 0; i < via->shapes->len; i++)
    if (!may_stand (self,
                    grl_shape_on (grl_shapes_at (via->shapes, i)->plane,
                                  grl_box_move (grl_shapes_at (via->shapes, i)->box, at.x, at.y),
                                  GRL_SHAPE_WIRE)))
      return FALSE;
  visit (self, to, at.x - inset (self, to), at.y - inset (self, to));
  return TRUE;
}

/* Below the router's layers a square stands only as part of a via's pad. */
static void
spread (Flood *self, int node)
{
  int x = node % self->n_steps * STEP, y = node / self->n_steps % self->n_steps * STEP;
  int layer = node / self->n_steps / self->n_steps;
  gboolean is_open = layer >= self->tech->router.bottom, stands = is_open;
  GrlShape square = square_at (self, layer, x, y);

  for (guint i = 0; i < self->tech->vias->len; i++)
    if (grl_tech_via (self->tech, i)->layer == layer
        || grl_tech_via (self->tech, i)->layer == layer - 1)
      stands |= try_via (self, grl_tech_via (self->tech, i), layer, (GrlPoint){ x, y });
  for (guint i = 0; i < self->shapes->len && stands; i++)
    if (!self->joined[i] && grl_shapes_at (self->shapes, i)->net == self->net
        && grl_shapes_connect (&square, grl_shapes_at (self->shapes, i)))
      join (self, i);
  for (int step = -STEP; step <= STEP && is_open; step += 2 * STEP)
    {
      visit (self, layer, x + step, y);
      visit (self, layer, x, y + step);
    }
}

static gboolean
is_all_joined (const Flood *self)
{
  for (guint i = 0; i < self->shapes->len; i++)
    if (grl_shapes_at (self->shapes, i)->net == self->net && !self->joined[i])
      return FALSE;
  return TRUE;
}

static GArray *
list_immovable (const GrlDesign *design)
{
  GArray *shapes = grl_shapes_new ();

  grl_design_find_shapes (design, grl_design_bounds (design), GRL_ALL_PLANES, G_MAXUINT, shapes);
  for (guint i = shapes->len; i-- > 0;)
    if (grl_shapes_at (shapes, i)->kind == GRL_SHAPE_WIRE)
      g_array_remove_index (shapes, i);
  return shapes;
}

static gboolean
is_shorted (const Flood *self, const GrlShape *pin)
{
  for (guint i = 0; i < self->shapes->len; i++)
    if (grl_shapes_at (self->shapes, i)->net != pin->net
        && grl_shapes_at (self->shapes, i)->plane == pin->plane
        && grl_box_touches (grl_shapes_at (self->shapes, i)->box, pin->box))
      return TRUE;
  return FALSE;
}

/* Whether the flood joins the net, without going through the `closed` gaps. It sets out from the
 * pin nearest to `start`, which only saves time. */
static gboolean
gets_through (const GrlDesign *design, int net, GrlBox start, const GArray *closed)
{
  int n_steps = design->die.x1 / STEP, first = GRL_NONE;
  g_autoptr (GArray) shapes = list_immovable (design);
  g_autoptr (GArray) queue = grl_ints_new ();
  g_autofree guint8 *seen = g_new0 (guint8, (MOST_LAYERS + 1) * n_steps * n_steps);
  g_autofree guint8 *joined = g_new0 (guint8, shapes->len);
  Flood self = { design->tech, net, n_steps, shapes, closed, seen, joined, queue };

  for (int i = 0; i < (int) shapes->len; i++)
    {
      if (grl_shapes_at (shapes, i)->net != net)
        continue;
      if (is_shorted (&self, grl_shapes_at (shapes, i)))
        return FALSE;
      if (first == GRL_NONE
          || grl_box_manhattan_gap (start, grl_shapes_at (shapes, i)->box)
                 < grl_box_manhattan_gap (start, grl_shapes_at (shapes, first)->box))
        first = i;
    }
  join (&self, first);
  for (int i = 0; i < grl_ints_len (queue) && !is_all_joined (&self); i++)
    spread (&self, grl_ints_at (queue, i));
  return is_all_joined (&self);
}

/* How many squares of other nets stand side by side on the straight way between the gap's walls. */
static int
pack (const GrlDesign *design, const GrlProof *proof, const GrlGap *gap)
{
  g_autoptr (GArray) shapes = list_immovable (design);
  Flood self = { design->tech, (int) design->nets->len, design->die.x1 / STEP, shapes };
  GrlPoint apart = grl_box_gaps (grl_proof_wall (proof, gap->walls[0])->box,
                                 grl_proof_wall (proof, gap->walls[1])->box);
  gboolean lies = apart.x > apart.y;
  GrlBox way = lies ? gap->box : grl_box_transpose (gap->box);
  int layer = GRL_PLANE_LAYER (gap->plane), n_squares = 0;
  int side = design->tech->rules.layers[layer].min_width;
  int middle = (grl_box_centre (way).y - side / 2) / STEP * STEP;

  for (int at = way.x0; at + side <= way.x1 && MIN (apart.x, apart.y) <= 0; at += STEP)
    if (may_stand (&self, square_at (&self, layer, lies ? at : middle, lies ? middle : at)))
      {
        GrlShape square = square_at (&self, layer, lies ? at : middle, lies ? middle : at);

        square.net = self.net++;
        grl_shapes_add (shapes, square);
        n_squares++;
      }
  return n_squares;
}

static void
confirm (Trial *self, const GrlDesign *design, const GrlAnswer *answer)
{
  const GrlProof *proof = answer->conflict->proof;
  gboolean is_cut = proof->kind == GRL_PROOF_CUT;
  int room = 0;

  trial_count (self, is_cut ? "cut" : "pocket");
  for (int i = 0; i < grl_ints_len (proof->nets); i++)
    {
      const char *net = grl_problem_net (answer->problem, grl_ints_at (proof->nets, i))->name;
      GrlBox start = proof->region->len > 0 ? grl_shapes_at (proof->region, 0)->box : design->die;

      if (gets_through (design, grl_design_find_net (design, net), start,
                        is_cut ? proof->gaps : NULL))
        trial_fail (self, "the flood joins %s, against the proof: %s", net, answer->conflict->text);
    }
  for (int i = 0; is_cut && i < (int) proof->gaps->len; i++)
    room += pack (design, proof, grl_proof_gap (proof, i));
  if (is_cut && room >= grl_ints_len (proof->nets))
    trial_fail (self, "the gaps take %d wires, against the proof: %s", room,
                answer->conflict->text);
}

static void
confirm_fault (Trial *self, const GrlDesign *design, const GrlAnswer *answer)
{
  const GrlPin *pin = grl_problem_pin (answer->problem, grl_ints_at (answer->conflict->pins, 0));
  const char *net = grl_problem_net (answer->problem, pin->net)->name;

  trial_count (self, "fault of a pin");
  if (gets_through (design, grl_design_find_net (design, net), pin->real.shapes[0].box, NULL))
    trial_fail (self, "the flood joins %s, against the fault: %s", net, answer->conflict->text);
}

/* A flood that never got through would confirm anything. */
static void
try_flood (Trial *self, const GrlDesign *design, const GrlProblem *problem)
{
  for (int net = 0; net < MIN (grl_problem_n_nets (problem), 1); net++)
    if (gets_through (design, grl_design_find_net (design, grl_problem_net (problem, net)->name),
                      design->die, NULL))
      trial_count (self, "flood gets through");
}

void
proof_is_confirmed_by_flood (Trial *self)
{
  g_autoptr (GrlCutout) cutout =
      trial_cut (self, one_in (self->random, 5) ? WITH_CROWDING | WITH_WIRING : WITH_CROWDING);
  g_autoptr (GrlAnswer) answer = trial_solve (self, cutout->problem);

  if (answer->conflict != NULL && answer->conflict->holds == GRL_HOLDS_ANY_ROUTER)
    (answer->conflict->proof != NULL ? confirm : confirm_fault) (self, cutout->design, answer);
  else if (answer->routing != NULL && one_in (self->random, 10))
    try_flood (self, cutout->design, cutout->problem);
}
