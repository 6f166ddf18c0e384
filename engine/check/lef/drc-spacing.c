/* Shorts, and the walk over pairs of maximal rectangles that the spacing rules share. */
#include "check/lef/drc-plane.h"

/* Records a violation between the shape and each of another conductor that touches it, or, with a
 * `space`, that is nearer than that without touching. */
static void
check_around (GrlPlane *self, int a, int space)
{
  const GrlShape *shape = grl_shapes_at (self->shapes, a);

  grl_box_index_find (self->shape_index, grl_box_grow (shape->box, space), self->near);
  for (int i = 0; i < grl_ints_len (self->near); i++)
    {
      int b = grl_ints_at (self->near, i);
      const GrlShape *other = grl_shapes_at (self->shapes, b);

      if (grl_shapes_are_one_conductor (shape, other)
          || (grl_shape_is_keepout (shape) && grl_shape_is_keepout (other)))
        continue;
      if (space == 0 && a < b)
        grl_plane_blame_shapes (self, a, b)->nets = GRL_NETS_APART;
      else if (!grl_box_touches (shape->box, other->box)
               && grl_tech_rules_is_nearer (self->layout->tech_rules, shape->box, other->box,
                                            space))
        {
          grl_plane_blame_shapes (self, a, b)->nets = GRL_NETS_APART;
          grl_plane_measure_gap (self, shape->box, other->box, space);
        }
    }
}

void
grl_plane_check_shorts (GrlPlane *self)
{
  for (int a = 0; a < (int) self->shapes->len; a++)
    check_around (self, a, 0);
}

void
grl_plane_check_own_spacing (GrlPlane *self, gboolean of_keepouts)
{
  for (int a = 0; a < (int) self->shapes->len; a++)
    {
      const GrlShape *shape = grl_shapes_at (self->shapes, a);

      if (shape->spacing > 0 && grl_shape_is_keepout (shape) == of_keepouts)
        check_around (self, a, shape->spacing);
    }
}

/* What is left of the gap between two rectangles that run side by side, where none of `metal`
 * lies between them. */
static GrlBox
find_clear_stretch (GrlBox gap, gboolean across_x, const GArray *metal)
{
  g_autoptr (GArray) rest = grl_boxes_new ();

  grl_boxes_add (rest, gap);
  for (guint i = 0; i < metal->len; i++)
    {
      GrlBox box = grl_boxes_at (metal, i);

      if (grl_box_overlaps (box, gap))
        grl_boxes_subtract (rest, across_x ? (GrlBox){ gap.x0, box.y0, gap.x1, box.y1 }
                                           : (GrlBox){ box.x0, gap.y0, box.x1, gap.y1 });
    }
  return rest->len > 0 ? grl_boxes_at (rest, 0) : GRL_BOX_EMPTY;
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

/* Two rectangles of one conductor are too close only where there is a notch between them. */
static GrlBox
find_notch (const GrlPlane *self, const GrlShape *conductor, GrlBox a, GrlBox b)
{
  GrlBox gap = grl_box_between (a, b);
  GrlPoint gaps = grl_box_gaps (a, b);
  g_autoptr (GArray) metal = grl_plane_metal_near (self, conductor, gap);

  if (MIN (gaps.x, gaps.y) < 0)
    return find_clear_stretch (gap, gaps.x > 0, metal);
  for (guint i = 0; i < metal->len; i++)
    if (grl_box_overlaps (grl_boxes_at (metal, i), gap))
      return GRL_BOX_EMPTY;
  return corner_is_bare (a, b, metal) && corner_is_bare (b, a, metal) ? gap : GRL_BOX_EMPTY;
}

typedef struct
{
  GrlPlane *plane;
  GrlRuleMask asking; /* the rules in force that have a `spacing` */
  GrlRuleId widening; /* the one that lets obstructions count as wide, or GRL_NO_RULE */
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
        grl_plane_needs (self, GRL_ABSENT, shape, is_diagonal ? around : violation->box);
    }
  violation->nets = is_notch ? GRL_NETS_ANY : GRL_NETS_APART;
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
  GrlFacing full = { grl_box_breadth (a), grl_box_breadth (b), -MIN (gaps.x, gaps.y) }, thin = full;
  gboolean is_notch = grl_shapes_are_one_conductor (shape_a, shape_b), widened;
  GrlRuleId rule = GRL_NO_RULE, unused;
  GrlBox place;

  if (grl_shape_is_keepout (shape_a) && grl_shape_is_keepout (shape_b))
    return;
  thin.width_a = grl_shape_is_keepout (shape_a) ? MIN (full.width_a, wire) : full.width_a;
  thin.width_b = grl_shape_is_keepout (shape_b) ? MIN (full.width_b, wire) : full.width_b;
  widened = walk->widening != GRL_NO_RULE
            && (thin.width_a != full.width_a || thin.width_b != full.width_b);
  space = ask_rules (walk, widened ? full : thin, &rule);
  if (!grl_tech_rules_is_nearer (tech_rules, a, b, space))
    return;
  place = is_notch ? find_notch (self, shape_a, a, b) : grl_box_between (a, b);
  if (grl_box_is_empty (place))
    return;

  self->rule = rule;
  if (widened && !grl_tech_rules_is_nearer (tech_rules, a, b, ask_rules (walk, thin, &unused)))
    self->rule = walk->widening;
  grl_plane_blame_at (self, place, polygon_a, a, polygon_b, b);
  if (widened)
    grl_plane_last (self)->also =
        (GRL_RULE_BIT (rule) | GRL_RULE_BIT (walk->widening)) & ~GRL_RULE_BIT (self->rule);
  grl_plane_measure_gap (self, a, b, space);
  promise_pair (self, grl_check_get (rule)->sides (self->rules), is_notch);
}

void
grl_plane_check_pairs (GrlPlane *self, GrlRuleMask in_force)
{
  Walk walk = { self, 0, GRL_NO_RULE };
  int last_width = -1, reach = 0;

  for (GrlRuleId id; grl_rules_take (&in_force, &id);)
    {
      walk.asking |= grl_check_get (id)->spacing != NULL ? GRL_RULE_BIT (id) : 0;
      walk.widening = grl_check_get (id)->widens_obstructions ? id : walk.widening;
    }

  /* Each pair is found from its wider rectangle, which knows how far to look. */
  for (int a = 0; a < (int) self->rectangles->len && walk.asking != 0; a++)
    {
      GrlBox box = grl_boxes_at (self->rectangles, a);
      int width = grl_box_breadth (box);

      if (width != last_width)
        reach = grl_tech_rules_reach (self->layout->tech_rules, self->plane, last_width = width);
      grl_box_index_find (self->rectangle_index, grl_box_grow (box, reach), self->near);
      for (int i = 0; i < grl_ints_len (self->near); i++)
        {
          int b = grl_ints_at (self->near, i);
          GrlBox other = grl_boxes_at (self->rectangles, b);

          if ((grl_box_breadth (other) < width || (grl_box_breadth (other) == width && a < b))
              && !grl_box_touches (box, other))
            check_pair (&walk, a, b);
        }
    }
}
