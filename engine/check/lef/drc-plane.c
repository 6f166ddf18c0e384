#include "check/lef/drc-plane.h"

#include <math.h>

/* So many are quicker to try one by one than to look up. */
#define FEW_RECTANGLES 32

GArray *
grl_plane_metal_near (const GrlPlane *self, const GrlShape *shape, GrlBox box)
{
  g_autoptr (GArray) near = grl_ints_new ();
  GArray *boxes = grl_boxes_new ();

  grl_box_index_find (self->shape_index, box, near);
  for (int i = 0; i < grl_ints_len (near); i++)
    {
      const GrlShape *other = grl_shapes_at (self->shapes, grl_ints_at (near, i));

      if (grl_shapes_are_one_conductor (shape, other))
        grl_boxes_add (boxes, other->box);
    }
  return boxes;
}

GArray *
grl_plane_list_bare_stretches (const GrlPlane *self, int polygon, GrlBox box, gboolean in_x)
{
  GrlBox flanked = grl_box_grow_xy (box, in_x, !in_x);
  g_autoptr (GArray) metal = grl_plane_metal_near (self, grl_plane_sample (self, polygon), flanked);
  GArray *rest = grl_boxes_new ();

  grl_boxes_add (rest, box);
  for (guint i = 0; i < metal->len; i++)
    {
      GrlBox other = grl_boxes_at (metal, i);

      if (grl_box_overlaps (other, flanked)
          && !grl_box_covers (box, grl_box_intersection (other, flanked)))
        grl_boxes_subtract (rest, in_x ? (GrlBox){ box.x0, other.y0, box.x1, other.y1 }
                                       : (GrlBox){ other.x0, box.y0, other.x1, box.y1 });
    }
  return rest;
}

static void
index_metal_beside (GrlPlane *self)
{
  const GArray *all = self->layout->shapes;
  g_autoptr (GArray) boxes = g_array_set_size (grl_boxes_new (), all->len);
  guint n = 0;

  self->beside = g_array_set_size (grl_ints_new (), all->len);
  for (int i = 0; i < (int) all->len; i++)
    if (ABS (grl_shapes_at (all, i)->plane - self->plane) == 1)
      {
        g_array_index (boxes, GrlBox, n) = grl_shapes_at (all, i)->box;
        grl_ints_data (self->beside)[n++] = i;
      }
  self->beside->len = boxes->len = n;
  self->beside_index = grl_box_index_new (boxes);
}

GArray *
grl_plane_metal_beside (GrlPlane *self, const GrlShape *cut, int plane, GrlBox box)
{
  g_autoptr (GArray) near = grl_ints_new ();
  GArray *boxes = grl_boxes_new ();

  g_assert (GRL_PLANE_IS_CUT (self->plane) && ABS (plane - self->plane) == 1);
  if (self->beside == NULL)
    index_metal_beside (self);
  grl_box_index_find (self->beside_index, box, near);
  for (int i = 0; i < grl_ints_len (near); i++)
    {
      const GrlShape *shape =
          grl_shapes_at (self->layout->shapes, grl_ints_at (self->beside, grl_ints_at (near, i)));

      if (shape->plane == plane && grl_shapes_are_one_conductor (cut, shape)
          && grl_box_overlaps (shape->box, box))
        grl_boxes_add (boxes, grl_box_intersection (shape->box, box));
    }
  return boxes;
}

void
grl_plane_foreach_meeting (GrlPlane *self, GrlMeetingFunc func)
{
  g_autoptr (GArray) near = grl_ints_new ();

  for (int i = 0; i < (int) self->rectangles->len; i++)
    {
      int polygon = grl_ints_at (self->polygon_of_rectangle, i);
      int end = grl_plane_polygon (self, polygon)->end_rectangle;

      if (i + 1 == end || grl_plane_polygon (self, polygon)->is_settled
          || !grl_plane_is_metal (self, polygon))
        continue;
      if (end - i <= FEW_RECTANGLES)
        {
          g_array_set_size (near, 0);
          for (int k = i + 1; k < end; k++)
            if (grl_box_touches (grl_boxes_at (self->rectangles, i),
                                 grl_boxes_at (self->rectangles, k)))
              grl_ints_add (near, k);
        }
      else
        grl_box_index_find (self->rectangle_index, grl_boxes_at (self->rectangles, i), near);
      for (int k = 0; k < grl_ints_len (near); k++)
        if (grl_ints_at (near, k) > i && grl_ints_at (near, k) < end)
          func (self, polygon, grl_boxes_at (self->rectangles, i),
                grl_boxes_at (self->rectangles, grl_ints_at (near, k)));
    }
}

static GrlDrcViolation *
add_violation (GrlPlane *self, GrlBox place, int a, GrlBox side_a, int b, GrlBox side_b)
{
  guint n_premises = self->layout->premises != NULL ? self->layout->premises->len : 0;
  GrlDrcViolation violation = {
    .box = place,
    .plane = self->plane,
    .kind = self->rule == GRL_NO_RULE ? GRL_VIOLATION_SHORT : GRL_VIOLATION_RULE,
    .rule = self->rule,
    .a = grl_ints_at (self->origins, a),
    .b = grl_ints_at (self->origins, b),
    .side_a = side_a,
    .side_b = side_b,
    .third = GRL_BOX_EMPTY,
    .first_premise = n_premises,
    .end_premise = n_premises,
  };

  g_array_append_val (self->violations, violation);
  return grl_plane_last (self);
}

GrlDrcViolation *
grl_plane_blame_shapes (GrlPlane *self, int a, int b)
{
  GrlBox side_a = grl_shapes_at (self->shapes, a)->box,
         side_b = grl_shapes_at (self->shapes, b)->box;

  add_violation (self, grl_box_between (side_a, side_b), a, side_a, b, side_b)->of_shapes = TRUE;
  return grl_plane_last (self);
}

/* Of two shapes that are equally near: a routed one, or else the one that makes more of the side.
 * The order in which they were listed must not matter, since it differs from check to check. */
static gboolean
is_more_to_blame (const GrlShape *a, const GrlShape *b, GrlBox side)
{
  GrlBox of_a = grl_box_intersection (a->box, side), of_b = grl_box_intersection (b->box, side);
  gint64 more = (gint64) grl_box_width (of_a) * grl_box_height (of_a)
                - (gint64) grl_box_width (of_b) * grl_box_height (of_b);

  if (a->routed != b->routed)
    return a->routed;
  if (more != 0)
    return more > 0;
  return a->kind != b->kind ? a->kind < b->kind : a->owner < b->owner;
}

/* The polygon's shape on `side` that is nearest to `place`. */
static int
find_culprit (const GrlPlane *self, int polygon, GrlBox side, GrlBox place)
{
  const GrlPolygon *whole = grl_plane_polygon (self, polygon);
  int best = grl_ints_at (self->members, whole->first_member);
  gint64 least = G_MAXINT64;

  for (int i = whole->first_member; i < whole->end_member; i++)
    {
      const GrlShape *shape = grl_shapes_at (self->shapes, grl_ints_at (self->members, i));
      gint64 distance = grl_box_distance_squared (shape->box, place);

      if (grl_box_touches (shape->box, side)
          && (distance < least
              || (distance == least
                  && is_more_to_blame (shape, grl_shapes_at (self->shapes, best), side))))
        {
          least = distance;
          best = grl_ints_at (self->members, i);
        }
    }
  return best;
}

int
grl_plane_shape_at (const GrlPlane *self, int polygon, GrlBox box)
{
  return grl_ints_at (self->origins, find_culprit (self, polygon, box, box));
}

GrlDrcViolation *
grl_plane_blame_at (GrlPlane *self, GrlBox place, int a, GrlBox side_a, int b, GrlBox side_b)
{
  return add_violation (self, place, find_culprit (self, a, side_a, place), side_a,
                        find_culprit (self, b, side_b, place), side_b);
}

void
grl_plane_measure (GrlPlane *self, double actual, int needed)
{
  grl_plane_last (self)->actual = actual / self->layout->tech_rules->units;
  grl_plane_last (self)->needed = (double) needed / self->layout->tech_rules->units;
}

void
grl_plane_measure_area (GrlPlane *self, gint64 actual, gint64 needed)
{
  double square_micron = (double) self->layout->tech_rules->units * self->layout->tech_rules->units;

  grl_plane_last (self)->actual = (double) actual / square_micron;
  grl_plane_last (self)->needed = (double) needed / square_micron;
}

void
grl_plane_measure_gap (GrlPlane *self, GrlBox a, GrlBox b, int needed)
{
  GrlPoint gaps = grl_box_gaps (a, b);
  int dx = MAX (gaps.x, 0), dy = MAX (gaps.y, 0);

  grl_plane_measure (self, self->layout->tech_rules->max_xy ? MAX (dx, dy) : round (hypot (dx, dy)),
                     needed);
}

void
grl_plane_needs_on (GrlPlane *self, int plane, GrlNeeds needs, int shape, GrlBox box)
{
  if (self->layout->premises == NULL)
    return;
  grl_premises_add (self->layout->premises, needs, shape, plane, box);
  grl_plane_last (self)->end_premise = self->layout->premises->len;
}

void
grl_plane_needs_no_growth (GrlPlane *self, int shape, int polygon)
{
  const GrlPolygon *whole = grl_plane_polygon (self, polygon);

  for (int i = whole->first_rectangle; i < whole->end_rectangle; i++)
    grl_plane_needs (self, GRL_ABSENT, shape, grl_box_grow (grl_boxes_at (self->rectangles, i), 1));
}

static int
half_perimeter (const GrlPlane *self, int polygon)
{
  GrlBox box = grl_plane_polygon (self, polygon)->box;

  return grl_box_width (box) + grl_box_height (box);
}

/* Two conductors are never one polygon. Two pieces of one conductor could be joined anywhere, so
 * one of them must not grow at all. */
void
grl_plane_needs_two_polygons (GrlPlane *self, int a, int b)
{
  GrlDrcViolation *violation = grl_plane_last (self);

  g_assert (a != b);
  violation->nets = GRL_NETS_APART;
  if (!grl_shapes_are_one_conductor (grl_plane_sample (self, a), grl_plane_sample (self, b)))
    return;
  if (half_perimeter (self, a) < half_perimeter (self, b))
    grl_plane_needs_no_growth (self, violation->a, a);
  else
    grl_plane_needs_no_growth (self, violation->b, b);
  violation->nets = GRL_NETS_ANY;
}
