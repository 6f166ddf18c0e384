/* Shorts, and spacing between the maximal rectangles of polygons. */
#include "check/lef/drc-plane.h"

/* The spacing that a shape brings along, and the rule that it stands for. */
static int
own_spacing (const GrlPlane *self, const GrlShape *shape, GrlRuleId *rule)
{
  gboolean on_cut = GRL_PLANE_IS_CUT (self->plane);

  if (grl_shape_is_keepout (shape))
    {
      *rule = on_cut ? GRL_RULE_CUT_SPACING : GRL_RULE_SPACING;
      return (on_cut ? self->rules->cut_spacing : self->rules->spacing) > 0 ? shape->spacing : 0;
    }
  *rule = GRL_RULE_NON_DEFAULT;
  return self->rules->non_default ? shape->spacing : 0;
}

void
grl_plane_check_shorts (GrlPlane *self)
{
  g_autoptr (GArray) near = grl_ints_new ();

  for (int a = 0; a < (int) self->shapes->len; a++)
    {
      const GrlShape *shape = grl_shapes_at (self->shapes, a);
      GrlRuleId rule;
      int space = own_spacing (self, shape, &rule);

      grl_box_index_find (self->shape_index, grl_box_grow (shape->box, MAX (space, 0)), near);
      for (int i = 0; i < grl_ints_len (near); i++)
        {
          int b = grl_ints_at (near, i);
          const GrlShape *other = grl_shapes_at (self->shapes, b);

          if (grl_shapes_are_one_conductor (shape, other)
              || (grl_shape_is_keepout (shape) && grl_shape_is_keepout (other)))
            continue;
          if (grl_box_touches (shape->box, other->box))
            {
              if (a < b)
                grl_plane_blame_shapes (self, GRL_NO_RULE, a, b);
            }
          else if (grl_tech_rules_is_nearer (self->layout->tech_rules, shape->box, other->box,
                                             space))
            grl_plane_measure_gap (self, grl_plane_blame_shapes (self, rule, a, b), space);
        }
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

static int
rule_width (const GrlPlane *self, int rectangle)
{
  const GrlShape *shape =
      grl_plane_sample (self, grl_ints_at (self->polygon_of_rectangle, rectangle));
  int width = grl_box_breadth (grl_boxes_at (self->rectangles, rectangle));

  if (grl_shape_is_keepout (shape) && !self->rules->wide_obstructions)
    return MIN (width, self->layout->tech->layers[self->layer].width);
  return width;
}

static void
check_pair (GrlPlane *self, int first, int second)
{
  GrlBox a = grl_boxes_at (self->rectangles, first), b = grl_boxes_at (self->rectangles, second);
  int polygon_a = grl_ints_at (self->polygon_of_rectangle, first);
  int polygon_b = grl_ints_at (self->polygon_of_rectangle, second);
  const GrlShape *shape_a = grl_plane_sample (self, polygon_a);
  const GrlShape *shape_b = grl_plane_sample (self, polygon_b);
  int width_a = rule_width (self, first), width_b = rule_width (self, second);
  GrlPoint gaps = grl_box_gaps (a, b);
  GrlBox place = grl_box_between (a, b);
  GrlRuleId rule, plain;
  GrlDrcViolation *violation;
  int space;

  if (grl_shape_is_keepout (shape_a) && grl_shape_is_keepout (shape_b))
    return;
  space = grl_tech_rules_spacing (self->layout->tech_rules, self->layer, width_a, width_b,
                                  -MIN (gaps.x, gaps.y), &rule);
  if (!grl_tech_rules_is_nearer (self->layout->tech_rules, a, b, space))
    return;
  if (grl_shapes_are_one_conductor (shape_a, shape_b))
    place = find_notch (self, shape_a, a, b);
  if (grl_box_is_empty (place))
    return;

  /* A wide obstruction is at violation only by counting as wide. */
  if (grl_shape_is_keepout (shape_a) || grl_shape_is_keepout (shape_b))
    {
      int thin = self->layout->tech->layers[self->layer].width;
      int metal = grl_shape_is_keepout (shape_a) ? width_b : width_a;

      if (!grl_tech_rules_is_nearer (self->layout->tech_rules, a, b,
                                     grl_tech_rules_spacing (self->layout->tech_rules, self->layer,
                                                             thin, metal, -MIN (gaps.x, gaps.y),
                                                             &plain))
          && self->rules->wide_obstructions)
        rule = GRL_RULE_WIDE_OBSTRUCTIONS;
    }
  violation = grl_plane_blame (self, rule, polygon_a, a, polygon_b, b);
  violation->box = place;
  grl_plane_measure_gap (self, violation, space);
}

void
grl_plane_check_spacing (GrlPlane *self)
{
  g_autoptr (GArray) near = grl_ints_new ();

  /* Each pair is found from its wider rectangle, which knows how far to look. */
  for (int a = 0; a < (int) self->rectangles->len; a++)
    {
      GrlBox box = grl_boxes_at (self->rectangles, a);
      int width = grl_box_breadth (box);

      grl_box_index_find (
          self->rectangle_index,
          grl_box_grow (box, grl_tech_rules_reach (self->layout->tech_rules, self->plane, width)),
          near);
      for (int i = 0; i < grl_ints_len (near); i++)
        {
          int b = grl_ints_at (near, i);
          GrlBox other = grl_boxes_at (self->rectangles, b);

          if ((grl_box_breadth (other) < width || (grl_box_breadth (other) == width && a < b))
              && !grl_box_touches (box, other))
            check_pair (self, a, b);
        }
    }
}
