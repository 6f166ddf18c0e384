/* What is wrong with a pin: first what can be seen without a search, and then, for a pin that the
 * solver has refuted, what would have to be otherwise for it to have an escape. */
#include "design/before/pin-alone.h"

#include "base/ints.h"
#include "check/lef/drc.h"
#include "model/design/floor.h"
#include "model/tech/snap.h"

#define MOST_SUSPECTS 8

static gboolean
note (GrlPinHit *hit, GrlAlarmKind kind, GrlHolds holds)
{
  hit->kind = kind;
  hit->holds = holds;
  return TRUE;
}

static const char *
name_macro_pin (const GrlDesign *design, const GrlShape *shape)
{
  if (shape->kind != GRL_SHAPE_PIN || shape->owner == GRL_NONE
      || grl_component_is_small (design, shape->owner))
    return NULL;
  return grl_macro_pin (grl_design_component (design, shape->owner)->macro, shape->item)->name;
}

/* A ring of pads passes its signals on so, and only the netlist lacks the connection. */
static gboolean
is_abutment (const GrlDesign *design, const GrlShape *own, const GrlShape *other)
{
  const char *name = name_macro_pin (design, own);

  return other->net == GRL_NONE && name != NULL
         && g_strcmp0 (name, name_macro_pin (design, other)) == 0;
}

/* An open pin of the pin's own cell is the cell's affair. */
static gboolean
is_shorted (const GrlPinSite *self, GrlPinHit *hit)
{
  for (int i = 0; i < (int) self->near->len; i++)
    for (int k = 0; k < (int) self->own->len; k++)
      {
        const GrlShape *other = grl_shapes_at (self->near, i), *own = grl_shapes_at (self->own, k);
        GrlBox both = grl_box_intersection (own->box, other->box);

        if (other->plane != own->plane || other->net == own->net || grl_shape_is_keepout (other)
            || own->rough || other->rough || !grl_shapes_connect (own, other)
            || (other->net == GRL_NONE && other->kind == GRL_SHAPE_PIN
                && other->owner == own->owner))
          continue;
        hit->plane = own->plane;
        hit->culprit = *other;
        hit->distance = grl_box_breadth (both);
        hit->by_abutment = is_abutment (self->design, own, other);
        note (hit, GRL_ALARM_SHORTED, GRL_HOLDS_ANY_ROUTER);
        if (!hit->by_abutment)
          return TRUE;
      }
  return hit->kind == GRL_ALARM_SHORTED;
}

/* By another pin that it abuts, or by wiring that no router moves. */
static gboolean
is_joined (const GrlPinSite *self)
{
  g_autoptr (GArray) near = grl_shapes_new ();

  for (int k = 0; k < (int) self->own->len; k++)
    {
      const GrlShape *own = grl_shapes_at (self->own, k);

      g_array_set_size (near, 0);
      grl_design_find_shapes (self->design, own->box, GRL_PLANE_BIT (own->plane), G_MAXUINT, near);
      for (int i = 0; i < (int) near->len; i++)
        {
          const GrlShape *other = grl_shapes_at (near, i);

          if (other->net == own->net && !grl_shapes_are_one_pin (own, other)
              && grl_shapes_connect (own, other) && !grl_shape_is_movable (self->design, other))
            return TRUE;
        }
    }
  return FALSE;
}

gboolean
grl_pin_is_off_grid (const GrlRouterTerms *terms, const GArray *shapes, GrlPinHit *hit)
{
  for (int i = 0; i < (int) shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, i);
      const int edges[] = { shape->box.x0, shape->box.y0, shape->box.x1, shape->box.y1 };
      int step = terms->step[GRL_PLANE_LAYER (shape->plane)];

      for (guint k = 0; k < G_N_ELEMENTS (edges) && step > 1 && !shape->rough; k++)
        if (edges[k] % step != 0)
          {
            hit->plane = shape->plane;
            hit->distance = MIN (ABS (edges[k] % step), step - ABS (edges[k] % step));
            return note (hit, GRL_ALARM_OFF_GRID, GRL_HOLDS_ANY_ROUTER);
          }
    }
  return FALSE;
}

/* A wire's end hides a piece that is no longer than the wire is wide. */
static gboolean
has_wrong_width (const GrlPinSite *self, GrlPinHit *hit)
{
  const GrlTech *tech = self->terms->tech;
  g_autoptr (GArray) violations = grl_drc_violations_new ();
  GrlDrcInput input = { tech, self->terms->rules, self->own, GRL_BOX_EVERYWHERE };

  for (int layer = self->low; layer <= self->high; layer++)
    grl_drc_find_violations (&input, GRL_METAL_PLANE (layer), violations);
  for (guint i = 0; i < violations->len; i++)
    {
      const GrlDrcViolation *violation = grl_drc_violations_at (violations, i);
      int width = tech->layers[GRL_PLANE_LAYER (violation->plane)].width, needed;

      if (violation->rule == GRL_NO_RULE
          || g_strcmp0 (grl_lef_rule_get (violation->rule)->quantity, "the width") != 0
          || MAX (grl_box_width (violation->box), grl_box_height (violation->box)) <= width
          || grl_shapes_at (self->own, violation->a)->rough
          || !grl_tech_from_microns (tech, violation->actual, &hit->actual)
          || !grl_tech_from_microns (tech, violation->needed, &needed))
        continue;
      hit->plane = violation->plane;
      hit->rule = violation->rule;
      hit->distance = needed - hit->actual;
      return note (hit, hit->actual < width ? GRL_ALARM_TOO_SMALL : GRL_ALARM_WRONG_WIDTH,
                   GRL_HOLDS_THESE_TRACKS);
    }
  return FALSE;
}

static gboolean
has_via_above (const GrlTech *tech, int layer)
{
  for (int i = 0; i < (int) tech->vias->len; i++)
    if (!grl_box_is_empty (grl_via_type_box (grl_tech_via (tech, i), GRL_CUT_PLANE (layer))))
      return TRUE;
  for (int i = 0; i < (int) tech->generated->len; i++)
    if (grl_shapes_at (tech->generated, i)->plane == GRL_CUT_PLANE (layer))
      return TRUE;
  return FALSE;
}

/* Whether the net has a pin that ends at a layer or below, and none that leads up from there. */
static gboolean
has_pin_cut_off_at (const GrlPinSite *self, int layer)
{
  const GrlDesignNet *net = grl_design_net (self->design, self->net);
  g_autoptr (GArray) shapes = grl_shapes_new ();
  gboolean found = FALSE;

  for (guint i = 0; i < net->terminals->len; i++)
    {
      gboolean below = FALSE, above = FALSE;

      grl_design_add_terminal_shapes (self->design, grl_design_net_terminal (net, i),
                                      g_array_set_size (shapes, 0));
      for (int k = 0; k < (int) shapes->len; k++)
        {
          int plane = grl_shapes_at (shapes, k)->plane;

          below |= plane >= GRL_METAL_PLANE (1) && plane <= GRL_METAL_PLANE (layer);
          above |= plane > GRL_CUT_PLANE (layer);
        }
      if (below && above)
        return FALSE;
      found |= below;
    }
  return found;
}

/* Between the pin and the router's lowest layer, or the net's other pins below it. */
static gboolean
lacks_a_via (const GrlPinSite *self, GrlPinHit *hit)
{
  for (int layer = 1; layer < MAX (self->low, self->terms->bottom); layer++)
    if (self->terms->vias[layer]->len == 0 && !has_via_above (self->terms->tech, layer)
        && (layer >= self->high
            || (layer < self->low && layer >= self->terms->bottom
                && has_pin_cut_off_at (self, layer))))
      {
        hit->plane = GRL_CUT_PLANE (layer);
        return note (hit, GRL_ALARM_NO_VIA,
                     self->terms->tech->router.bottom > 0 || layer < self->low
                         ? GRL_HOLDS_ANY_ROUTER
                         : GRL_HOLDS_THESE_TRACKS);
      }
  return FALSE;
}

/* Routers stack vias from their highest layer up to an IO pin. The way on from the foot of the
 * stack is not sought, as to find none would show nothing. */
static gboolean
has_room_for_a_stack (const GrlPinSite *self)
{
  GrlEscapeQuery query = self->query;
  GrlEscape escape;

  query.off_track = TRUE;
  query.rule = NULL;
  query.goal = grl_box_at (grl_box_centre (grl_shapes_at (self->own, 0)->box));
  if (self->pin.component != GRL_NONE)
    return FALSE;
  if (grl_find_escape (self->terms, &query, &escape))
    return TRUE;
  query.unchecked = TRUE;
  return grl_find_escape (self->terms, &query, &escape);
}

static gboolean
escapes_among (const GrlPinSite *self, const GArray *near, gboolean off_track)
{
  GrlEscapeQuery query = self->query;
  GrlEscape escape;

  query.near = near;
  query.off_track = off_track;
  return grl_find_escape (self->terms, &query, &escape);
}

static GArray *
list_shapes_of (const GArray *shapes, int component, gboolean transposed)
{
  GArray *listed = grl_shapes_new ();

  for (int i = 0; i < (int) shapes->len; i++)
    {
      GrlShape shape = *grl_shapes_at (shapes, i);

      shape.box = transposed ? grl_box_transpose (shape.box) : shape.box;
      if (shape.kind <= GRL_SHAPE_OBSTRUCTION && shape.owner == component)
        grl_shapes_add (listed, shape);
    }
  return listed;
}

/* With nothing but its macro about, and wherever the tracks lie. */
static gboolean
is_fine_in_its_macro (const GrlPinSite *self, gboolean transposed)
{
  g_autoptr (GArray) own = list_shapes_of (self->own, self->pin.component, transposed);
  g_autoptr (GArray) near = list_shapes_of (self->near, self->pin.component, transposed);
  GrlPinSite alone = *self;
  GrlPinHit unused;

  alone.query.pin = alone.own = own;
  alone.query.goal = transposed ? grl_box_transpose (self->query.goal) : self->query.goal;
  alone.query.rule = NULL;
  alone.query.die = GRL_BOX_EVERYWHERE;
  return !has_wrong_width (&alone, &unused) && escapes_among (&alone, near, TRUE);
}

/* Whether a macro's pin fails only because it now lies across the direction of its layer. */
static gboolean
blames_the_turn (const GrlPinSite *self, GrlPinHit *hit)
{
  if (self->pin.component == GRL_NONE || grl_component_is_small (self->design, self->pin.component)
      || !grl_orient_is_turned (grl_design_component (self->design, self->pin.component)->orient)
      || is_fine_in_its_macro (self, FALSE) || !is_fine_in_its_macro (self, TRUE))
    return FALSE;
  return hit->is_turned = TRUE;
}

gboolean
grl_pin_site_look (const GrlPinSite *self, GrlPinHit *hit)
{
  GrlBox box = grl_shapes_bounds (self->own), die;
  int component = self->pin.component;

  *hit = (GrlPinHit){ self->pin, GRL_N_ALARMS, .plane = GRL_METAL_PLANE (self->high), .box = box,
                      .rule = GRL_NO_RULE };
  if (self->own->len == 0)
    hit->box = component != GRL_NONE
                   ? grl_component_outline (grl_design_component (self->design, component))
                   : grl_box_at ((GrlPoint){ self->design->die.x0, self->design->die.y0 });
  if (self->high == 0)
    return !note (hit, GRL_ALARM_NO_METAL, GRL_HOLDS_ANY_ROUTER);
  if (is_shorted (self, hit) || grl_pin_is_off_grid (self->terms, self->own, hit)
      || is_joined (self))
    return FALSE;
  if (!grl_box_touches (box, die = grl_design_find_die_near (self->design, box)))
    {
      hit->distance = grl_box_manhattan_gap (box, die);
      return !note (hit, GRL_ALARM_OFF_DIE, GRL_HOLDS_THESE_TRACKS);
    }
  if (self->low > self->terms->top)
    {
      hit->plane = GRL_METAL_PLANE (self->low);
      if (!has_room_for_a_stack (self))
        note (hit, GRL_ALARM_ABOVE_LAYERS,
              component != GRL_NONE ? GRL_HOLDS_ANY_ROUTER : GRL_HOLDS_THESE_TRACKS);
      return FALSE;
    }
  if (lacks_a_via (self, hit))
    return FALSE;
  if (grl_component_is_small (self->design, component) || !has_wrong_width (self, hit))
    return TRUE;
  blames_the_turn (self, hit);
  return FALSE;
}

gboolean
grl_culprits_are_one (const GrlShape *a, const GrlShape *b)
{
  if (a->kind != b->kind)
    return FALSE;
  if (a->kind == GRL_SHAPE_SPECIAL || a->kind == GRL_SHAPE_WIRE)
    return a->net == b->net;
  if (a->kind == GRL_SHAPE_BLOCKAGE)
    return grl_box_equal (a->box, b->box);
  return a->owner == b->owner && (a->owner != GRL_NONE || a->item == b->item);
}

static gboolean
escapes_without (const GrlPinSite *self, const GrlShape *suspect)
{
  g_autoptr (GArray) rest = grl_shapes_new ();

  for (int i = 0; i < (int) self->near->len; i++)
    if (grl_shapes_are_one_pin (grl_shapes_at (self->near, i), grl_shapes_at (self->own, 0))
        || !grl_culprits_are_one (grl_shapes_at (self->near, i), suspect))
      grl_shapes_add (rest, *grl_shapes_at (self->near, i));
  return escapes_among (self, rest, FALSE);
}

/* Whether it lies on the pin, or over or under it on the next layer. */
static gboolean
covers (const GrlPinSite *self, const GrlShape *other)
{
  for (int i = 0; i < (int) self->own->len; i++)
    if (ABS (other->plane - grl_shapes_at (self->own, i)->plane) <= 2
        && grl_box_overlaps (other->box, grl_shapes_at (self->own, i)->box))
      return TRUE;
  return FALSE;
}

/* What covers the pin comes first, and of that what is on its layer or above. Then the nearest. */
static int
compare_suspects (gconstpointer left, gconstpointer right, gpointer data)
{
  const GrlShape *shapes[] = { left, right };
  const GrlPinSite *self = data;
  GrlBox pin = grl_shapes_bounds (self->own);
  gint64 ranks[2][4];

  for (int i = 0; i < 2; i++)
    {
      int above = shapes[i]->plane - GRL_METAL_PLANE (self->high);

      ranks[i][0] = !covers (self, shapes[i]);
      ranks[i][1] = (above < 0) + (ABS (above) > 2);
      ranks[i][2] = grl_box_distance_squared (pin, shapes[i]->box);
      ranks[i][3] = 2 * ABS (above) + !grl_shape_is_keepout (shapes[i]);
    }
  for (guint k = 0; k < G_N_ELEMENTS (ranks[0]); k++)
    if (ranks[0][k] != ranks[1][k])
      return ranks[0][k] < ranks[1][k] ? -1 : 1;
  return 0;
}

/* On a first layer without wires, only what is near a via on the pin can be in the way. */
static gboolean
may_be_in_the_way (const GrlPinSite *self, const GrlShape *other)
{
  int layer = GRL_PLANE_LAYER (other->plane);
  int reach = MAX (self->terms->planes[other->plane].wide_reach, other->spacing);

  return other->net != self->net
         && (layer > 1 || self->terms->bottom == 1
             || grl_box_touches (grl_box_grow (other->box, reach),
                                 grl_box_grow (grl_shapes_bounds (self->own),
                                               grl_tech_pitch (self->terms->tech, layer))));
}

/* The likeliest thing whose going would be enough, or else just the likeliest. */
static void
find_culprit (const GrlPinSite *self, GrlPinHit *hit)
{
  g_autoptr (GArray) sorted = g_array_copy (self->near);
  g_autoptr (GArray) tried = grl_shapes_new ();

  g_array_sort_with_data (sorted, compare_suspects, (gpointer) self);
  for (int i = 0; i < (int) sorted->len && tried->len < MOST_SUSPECTS; i++)
    {
      const GrlShape *suspect = grl_shapes_at (sorted, i);
      gboolean is_new = may_be_in_the_way (self, suspect);

      for (int k = 0; k < (int) tried->len; k++)
        is_new &= !grl_culprits_are_one (suspect, grl_shapes_at (tried, k));
      if (is_new && escapes_without (self, suspect))
        {
          hit->culprit = *suspect;
          return;
        }
      if (is_new)
        grl_shapes_add (tried, *suspect);
    }
  if (tried->len > 0)
    hit->culprit = *grl_shapes_at (tried, 0);
}

/* Of a culprit that both covers the pin and narrows its way out, the second is the nearer miss. */
static void
blame_the_gap (const GrlPinSite *self, GrlPinHit *hit)
{
  for (int i = 0; i < (int) self->near->len && hit->culprit.plane != hit->gap_plane; i++)
    {
      const GrlShape *other = grl_shapes_at (self->near, i);

      if (other->plane == hit->gap_plane && other->net != self->net
          && grl_culprits_are_one (other, &hit->culprit))
        hit->culprit = *other;
    }
}

/* How much larger the pin would have to be to hold a via's pad; 0 if it does, or needs no via. */
static int
find_shortfall (const GrlPinSite *self)
{
  const GArray *vias = self->terms->vias[self->high];
  int least = self->high < self->terms->bottom && vias->len > 0 ? G_MAXINT : 0;
  int plane = GRL_METAL_PLANE (self->high);

  for (int i = 0; i < (int) self->own->len; i++)
    for (int k = 0; k < grl_ints_len (vias) && grl_shapes_at (self->own, i)->plane == plane; k++)
      {
        GrlBox pad =
            grl_via_type_box (grl_tech_via (self->terms->tech, grl_ints_at (vias, k)), plane);
        GrlBox room = grl_shapes_at (self->own, i)->box;

        least = MIN (least, MAX (MAX (grl_box_width (pad) - grl_box_width (room),
                                      grl_box_height (pad) - grl_box_height (room)),
                                 0));
      }
  return least;
}

/* Unless --layers says so, the first layer is not routed. */
static gboolean
escapes_on_first_layer (const GrlPinSite *self)
{
  GrlRouterTerms lower = *self->terms;
  GrlEscape escape;

  lower.bottom = 1;
  return self->terms->tech->router.bottom == 0 && self->low == 1
         && grl_find_escape (&lower, &self->query, &escape);
}

static void
blame (const GrlPinSite *self, GrlPinHit *hit)
{
  GrlPoint snap = grl_snap_pins (self->terms->tech, self->own).by;
  int shortfall = find_shortfall (self);

  hit->wants_first_layer = hit->holds != GRL_HOLDS_ANY_ROUTER && escapes_on_first_layer (self);
  if (hit->holds != GRL_HOLDS_ANY_ROUTER && (snap.x != 0 || snap.y != 0)
      && escapes_among (self, self->near, TRUE))
    {
      hit->kind = GRL_ALARM_OFF_TRACK;
      hit->distance = ABS (snap.x) + ABS (snap.y);
      return;
    }
  if (blames_the_turn (self, hit))
    {
      hit->kind = GRL_ALARM_OFF_TRACK;
      hit->distance = 0;
      return;
    }
  if (escapes_among (self, self->own, TRUE))
    find_culprit (self, hit);
  if (hit->culprit.plane != 0)
    blame_the_gap (self, hit);
  if (hit->culprit.plane != 0 && covers (self, &hit->culprit))
    hit->kind = GRL_ALARM_COVERED;
  else if (shortfall > 0)
    {
      hit->kind = GRL_ALARM_TOO_SMALL;
      hit->distance = shortfall;
    }
  else if (hit->culprit.plane != 0 || !has_wrong_width (self, hit))
    hit->kind = GRL_ALARM_SHUT_IN;
}

/* The solver has refuted wires of the usual width, so the net's rule is not the cause. */
void
grl_pin_site_blame (const GrlPinSite *self, GrlPinHit *hit)
{
  GrlPinSite usual = *self;

  usual.query.rule = NULL;
  blame (&usual, hit);
}

void
grl_pin_site_leave_undecided (const GrlPinSite *self, GrlPinHit *hit)
{
  hit->kind = GRL_ALARM_UNDECIDED;
  blames_the_turn (self, hit);
}

void
grl_pin_site_blame_rule (const GrlPinSite *self, GrlPinHit *hit)
{
  hit->kind = GRL_ALARM_UNDECIDED;
  hit->net_rule = self->query.rule;
  if (escapes_among (self, self->own, FALSE))
    find_culprit (self, hit);
}
