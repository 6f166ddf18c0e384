/* Shorts, and the walk over pairs of maximal rectangles that the spacing rules share. */
#include "check/lef/drc-plane.h"

#include "base/search/box-pairs.h"

void
grl_plane_check_short (GrlPlane *self, int a, int b)
{
  const GrlShape *first = grl_shapes_at (self->shapes, a),
                 *second = grl_shapes_at (self->shapes, b);

  if (!grl_shapes_are_one_conductor (first, second) && !grl_shapes_ignore_each_other (first, second)
      && grl_shape_is_hit_by (first, second->box) && grl_shape_is_hit_by (second, first->box))
    grl_plane_blame_shapes (self, a, b)->nets = GRL_NETS_APART;
}

static void
check_touching (int a, int b, gpointer plane)
{
  grl_plane_check_short (plane, a, b);
}

void
grl_plane_check_shorts (GrlPlane *self)
{
  grl_box_index_foreach_pair (self->shape_index, 0, check_touching, self);
}

/* Records a violation between the shape and each of another conductor that is nearer than `space`
 * without touching. */
static void
check_around (GrlPlane *self, int a, int space)
{
  const GrlShape *shape = grl_shapes_at (self->shapes, a);

  grl_box_index_find (self->shape_index, grl_box_grow (shape->box, space), self->near);
  for (int i = 0; i < grl_ints_len (self->near); i++)
    {
      int b = grl_ints_at (self->near, i);
      const GrlShape *other = grl_shapes_at (self->shapes, b);

      if (!grl_shapes_are_one_conductor (shape, other)
          && !grl_shapes_ignore_each_other (shape, other)
          && !grl_box_touches (shape->box, other->box)
          && grl_tech_rules_is_nearer (self->layout->tech_rules, shape->box, other->box, space))
        {
          grl_plane_blame_shapes (self, a, b)->nets = GRL_NETS_APART;
          grl_plane_measure_gap (self, shape->box, other->box, space);
        }
    }
}

void
grl_plane_check_own_spacing (GrlPlane *self, gboolean by_itself)
{
  for (int a = 0; a < (int) self->shapes->len; a++)
    {
      const GrlShape *shape = grl_shapes_at (self->shapes, a);

      if (shape->spacing > 0 && grl_shape_has_spacing_by_itself (shape) == by_itself)
        check_around (self, a, shape->spacing);
    }
}

/* What is left of the gap between two rectangles that run side by side, where none of `metal`
 * lies between them. */
static GArray *
find_clear_stretches (GrlBox gap, gboolean across_x, const GArray *metal)
{
  GArray *rest = grl_boxes_new ();

  grl_boxes_add (rest, gap);
  for (guint i = 0; i < metal->len; i++)
    {
      GrlBox box = grl_boxes_at (metal, i);

      if (grl_box_overlaps (box, gap))
        grl_boxes_subtract (rest, across_x ? (GrlBox){ gap.x0, box.y0, gap.x1, box.y1 }
                                           : (GrlBox){ box.x0, gap.y0, box.x1, gap.y1 });
    }
  return rest;
}

/* Whether the corner of `rectangle` that is nearest to `other` juts out of all `metal`. */
static gboolean
corner_is_bare (GrlBox rectangle, GrlBox other, const GArray *metal)
{
  int x = other.x0 >= rectangle.x1 ? rectangle.x1 : rectangle.x0;
  int y = other.y0 >= rectangle.y1 ? rectangle.y1 : rectangle.y0;
  GrlBox around = { x - 1, y - 1, x + 1, y + 1 };

  for (guint i = 0; i < metal->len; i++)
    if (grl_box_overlaps (grl_boxes_at (metal, i), around)
        && !grl_box_covers (rectangle, grl_box_intersection (grl_boxes_at (metal, i), around)))
      return FALSE;
  return TRUE;
}

/* Whether the polygon has an edge on the side of `gap` from which `out` leads into it. */
static gboolean
borders (const GrlPlane *self, int polygon, GrlBox gap, GrlPoint out)
{
  g_autoptr (GArray) boxes = grl_boxes_new ();
  g_autoptr (GArray) edges = g_array_new (FALSE, FALSE, sizeof (GrlOutlineEdge));
  GrlBox side = { out.x < 0 ? gap.x1 : gap.x0, out.y < 0 ? gap.y1 : gap.y0,
                  out.x > 0 ? gap.x0 : gap.x1, out.y > 0 ? gap.y0 : gap.y1 };

  grl_plane_add_edges (self, polygon, boxes, edges);
  for (guint i = 0; i < edges->len; i++)
    {
      const GrlOutlineEdge *edge = &g_array_index (edges, GrlOutlineEdge, i);

      if (edge->out.x == out.x && edge->out.y == out.y && grl_box_touches (edge->box, side))
        return TRUE;
    }
  return FALSE;
}

static gboolean
lies_between_edges (const GrlPlane *self, int a, int b, GrlBox gap, GrlPoint way)
{
  GrlPoint back = { -way.x, -way.y };

  return (borders (self, a, gap, way) || (b != a && borders (self, b, gap, way)))
         && (borders (self, a, gap, back) || (b != a && borders (self, b, gap, back)));
}

static GArray *
list_of_one (GrlBox box)
{
  GArray *boxes = grl_boxes_new ();

  grl_boxes_add (boxes, box);
  return boxes;
}

/* Two rectangles of one conductor are too close only where there is a notch between them. On a
 * diagonal, that takes two edges that face each other across the gap. Unless both corners jut out,
 * those may belong to other rectangles, and then the violation needs its `sides` exactly. Side by
 * side they may have several notches, and an old one must not hide the others. */
static GArray *
find_notches (const GrlPlane *self, int first, int second, GrlSidesNeeded *sides)
{
  GrlBox a = grl_boxes_at (self->rectangles, first), b = grl_boxes_at (self->rectangles, second);
  int polygon_a = grl_ints_at (self->polygon_of_rectangle, first);
  int polygon_b = grl_ints_at (self->polygon_of_rectangle, second);
  GrlBox gap = grl_box_between (a, b);
  GrlPoint gaps = grl_box_gaps (a, b);
  g_autoptr (GArray) metal = grl_plane_metal_near (self, grl_plane_sample (self, polygon_a), gap);
  gboolean is_bare = TRUE;

  if (MIN (gaps.x, gaps.y) < 0)
    return find_clear_stretches (gap, gaps.x > 0, metal);
  for (guint i = 0; i < metal->len; i++)
    is_bare &= !grl_box_overlaps (grl_boxes_at (metal, i), gap);
  if (is_bare && corner_is_bare (a, b, metal) && corner_is_bare (b, a, metal))
    return list_of_one (gap);
  *sides = GRL_SIDES_EXACTLY;
  return (gaps.x > 0 && lies_between_edges (self, polygon_a, polygon_b, gap, (GrlPoint){ 1, 0 }))
                 || (gaps.y > 0
                     && lies_between_edges (self, polygon_a, polygon_b, gap, (GrlPoint){ 0, 1 }))
             ? list_of_one (gap)
             : grl_boxes_new ();
}

typedef struct
{
  GrlPlane *plane;
  GrlRuleMask asking; /* the rules in force that have a `spacing` */
  GrlRuleId widening; /* the one that lets obstructions count as wide, or GRL_NO_RULE */

  /* For signals and for supplies: what replaces those rules within a net, or -1. And its rule. */
  int within_net[2];
  GrlRuleId replacing;

  const int *widths; /* by rectangle */
  int narrow;        /* up to this width, they reach as far as a wire */
} Walk;

/* The most that any rule asks, and the first that asks it. */
static int
ask_rules (const Walk *walk, GrlFacing facing, GrlRuleId *rule)
{
  GrlRuleMask rest = walk->asking;
  int most = 0;

  for (GrlRuleId id; grl_rules_take (&rest, &id);)
    {
      int space = grl_check_get (id)->spacing (walk->plane->rules, facing);

      if (space > most)
        {
          most = space;
          *rule = id;
        }
    }
  return most;
}

/* More metal only makes the maximal rectangles larger, and so no further apart, until they touch.
 * For two conductors that is a short. Within one it ends the notch, so there the gap must stay
 * bare, and then it does not matter whose the sides are. */
static void
promise_pair (GrlPlane *self, GrlSidesNeeded sides, gboolean is_notch)
{
  GrlDrcViolation *violation = grl_plane_last (self);
  GrlPoint gaps = grl_box_gaps (violation->side_a, violation->side_b);
  gboolean is_diagonal = MIN (gaps.x, gaps.y) >= 0;
  GrlBox around = grl_box_grow (violation->box, 1);

  for (int i = 0; i < 2; i++)
    {
      GrlBox side = i == 0 ? violation->side_a : violation->side_b;
      int shape = i == 0 ? violation->a : violation->b;

      if (sides == GRL_SIDES_EXACTLY)
        grl_plane_needs (self, GRL_AS_IT_IS, shape, grl_box_grow (side, 1));
      else
        grl_plane_needs (self, GRL_PRESENT, shape,
                         sides == GRL_SIDES_AT_LEAST ? side : grl_box_intersection (side, around));
      if (is_notch)
        grl_plane_needs (self,
                         is_diagonal && sides == GRL_SIDES_EXACTLY ? GRL_AS_IT_IS : GRL_ABSENT,
                         shape, is_diagonal ? around : violation->box);
    }
  violation->nets = is_notch ? GRL_NETS_ANY : GRL_NETS_APART;
}

/* How wide a rectangle counts, where obstructions count as wide. */
static int
full_width (const GrlShape *shape, GrlBox box)
{
  return shape->rule_width > 0 && grl_shape_is_keepout (shape) ? shape->rule_width
                                                               : grl_box_breadth (box);
}

static gboolean
counts_as_thin (const GrlShape *shape)
{
  return grl_shape_is_keepout (shape) && shape->rule_width == 0;
}

static void
check_pair (const Walk *walk, int first, int second)
{
  GrlPlane *self = walk->plane;
  const GrlTechRules *tech_rules = self->layout->tech_rules;
  GrlBox a = grl_boxes_at (self->rectangles, first), b = grl_boxes_at (self->rectangles, second);
  int polygon_a = grl_ints_at (self->polygon_of_rectangle, first);
  int polygon_b = grl_ints_at (self->polygon_of_rectangle, second);
  const GrlShape *shape_a = grl_plane_sample (self, polygon_a);
  const GrlShape *shape_b = grl_plane_sample (self, polygon_b);
  int wire = self->layout->tech->layers[self->layer].width, space;
  GrlPoint gaps = grl_box_gaps (a, b);
  gboolean is_notch = grl_shapes_are_one_conductor (shape_a, shape_b), widened;
  GrlFacing full = { full_width (shape_a, a), full_width (shape_b, b), -MIN (gaps.x, gaps.y),
                     is_notch },
            thin = full;
  int replaced = is_notch ? walk->within_net[shape_a->supply != 0] : -1;
  GrlRuleId rule = walk->replacing, unused;
  GrlSidesNeeded sides;
  g_autoptr (GArray) places = NULL;

  if (grl_shapes_ignore_each_other (shape_a, shape_b))
    return;
  thin.width_a = counts_as_thin (shape_a) ? MIN (full.width_a, wire) : full.width_a;
  thin.width_b = counts_as_thin (shape_b) ? MIN (full.width_b, wire) : full.width_b;
  widened = walk->widening != GRL_NO_RULE
            && (thin.width_a != full.width_a || thin.width_b != full.width_b);
  space = replaced >= 0 ? replaced : ask_rules (walk, widened ? full : thin, &rule);
  if (!grl_tech_rules_is_nearer (tech_rules, a, b, space))
    return;
  sides = grl_check_get (rule)->sides (self->rules);
  places =
      is_notch ? find_notches (self, first, second, &sides) : list_of_one (grl_box_between (a, b));
  if (places->len == 0)
    return;

  self->rule = rule;
  if (widened && !grl_tech_rules_is_nearer (tech_rules, a, b, ask_rules (walk, thin, &unused)))
    self->rule = walk->widening;
  for (guint i = 0; i < places->len; i++)
    {
      grl_plane_blame_at (self, grl_boxes_at (places, i), polygon_a, a, polygon_b, b);
      if (widened)
        grl_plane_last (self)->also =
            (GRL_RULE_BIT (rule) | GRL_RULE_BIT (walk->widening)) & ~GRL_RULE_BIT (self->rule);
      grl_plane_measure_gap (self, a, b, space);
      promise_pair (self, sides, is_notch);
      if (is_notch && MAX (walk->within_net[FALSE], walk->within_net[TRUE]) >= 0)
        grl_plane_last (self)->nets = GRL_NETS_AS_THEY_ARE;
    }
}

static Walk
plan_walk (GrlPlane *self, GrlRuleMask in_force)
{
  Walk walk = { self, 0, GRL_NO_RULE, { -1, -1 }, GRL_NO_RULE };
  GrlRuleMask all = grl_rules_of_plane (self->plane);

  for (GrlRuleId id; grl_rules_take (&all, &id);)
    {
      const GrlCheck *check = grl_check_get (id);

      for (int supply = FALSE; check->spacing_within_net != NULL && supply <= TRUE; supply++)
        {
          walk.within_net[supply] = check->spacing_within_net (self->rules, supply);
          walk.replacing = id;
        }
      if (!(in_force & GRL_RULE_BIT (id)))
        continue;
      walk.asking |= check->spacing != NULL ? GRL_RULE_BIT (id) : 0;
      walk.widening = check->widens_obstructions ? id : walk.widening;
    }
  return walk;
}

static int
rectangle_width (const GrlPlane *self, int i)
{
  return full_width (grl_plane_sample (self, grl_ints_at (self->polygon_of_rectangle, i)),
                     grl_boxes_at (self->rectangles, i));
}

/* How far from a rectangle of this width one that is no wider may be, and still be too near. */
static int
find_reach (const Walk *walk, int width)
{
  GrlRuleMask rest = walk->asking;
  int most = MAX (MAX (walk->within_net[FALSE], walk->within_net[TRUE]), 1);

  for (GrlRuleId id; grl_rules_take (&rest, &id);)
    most = MAX (most, grl_lef_rule_get (id)->reach (walk->plane->rules, width));
  return most - 1;
}

/* Whether the check of a design would drop what is wrong between two rectangles. */
static inline gboolean
is_of_no_use (const GrlPlane *self, int first, int second)
{
  int a = grl_ints_at (self->polygon_of_rectangle, first);
  int b = grl_ints_at (self->polygon_of_rectangle, second);

  return grl_plane_polygon (self, a)->is_settled && grl_plane_polygon (self, b)->is_settled
         && (a == b || !grl_plane_is_metal (self, a) || !grl_plane_is_metal (self, b));
}

static void
check_narrow_pair (int a, int b, gpointer data)
{
  const Walk *walk = data;
  const GArray *rectangles = walk->plane->rectangles;

  if (is_of_no_use (walk->plane, a, b))
    return;
  if (!grl_box_touches (grl_boxes_at (rectangles, a), grl_boxes_at (rectangles, b))
      && MAX (walk->widths[a], walk->widths[b]) <= walk->narrow)
    check_pair (walk, walk->widths[a] >= walk->widths[b] ? a : b,
                walk->widths[a] >= walk->widths[b] ? b : a);
}

static void
check_around_wide (const Walk *walk, int a)
{
  GrlPlane *self = walk->plane;
  GrlBox box = grl_boxes_at (self->rectangles, a);
  int width = walk->widths[a];

  grl_box_index_find (self->rectangle_index, grl_box_grow (box, find_reach (walk, width)),
                      self->near);
  for (int i = 0; i < grl_ints_len (self->near); i++)
    {
      int b = grl_ints_at (self->near, i);

      if ((walk->widths[b] < width || (walk->widths[b] == width && a < b))
          && !grl_box_touches (box, grl_boxes_at (self->rectangles, b)))
        check_pair (walk, a, b);
    }
}

/* A wider rectangle reaches no less far. Those that reach no further than a wire are paired all at
 * once, and each of the others looks around itself. */
void
grl_plane_check_pairs (GrlPlane *self, GrlRuleMask in_force)
{
  Walk walk = plan_walk (self, in_force);
  g_autofree int *widths = NULL;
  int n = (int) self->rectangles->len, least_wide = G_MAXINT, reach;

  if (walk.asking == 0)
    return;
  walk.widths = widths = g_new (int, n + 1);
  walk.narrow = self->layout->tech->layers[self->layer].width;
  reach = find_reach (&walk, walk.narrow);
  for (int i = 0; i < n; i++)
    {
      widths[i] = rectangle_width (self, i);
      if (widths[i] > walk.narrow && widths[i] < least_wide)
        *(find_reach (&walk, widths[i]) > reach ? &least_wide : &walk.narrow) = widths[i];
    }
  grl_box_index_foreach_pair (self->rectangle_index, reach, check_narrow_pair, &walk);
  for (int i = 0; i < n; i++)
    if (widths[i] > walk.narrow)
      check_around_wide (&walk, i);
}
