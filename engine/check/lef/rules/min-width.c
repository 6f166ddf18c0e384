/* A polygon is nowhere narrower than the least width, straight across or from corner to corner.
 * OpenROAD calls the second kind "NS Metal". */
#include "check/lef/drc-plane.h"

#include <math.h>

/* A thin rectangle is too thin only where the polygon ends on both its sides. */
static void
check_thin_rectangle (GrlPlane *self, int polygon, GrlBox box, gboolean thin_in_x)
{
  g_autoptr (GArray) rest = grl_plane_list_bare_stretches (self, polygon, box, thin_in_x);

  for (guint i = 0; i < rest->len; i++)
    {
      GrlBox thin = grl_boxes_at (rest, i);

      grl_plane_blame (self, polygon, thin, polygon, thin);
      grl_plane_measure (self, thin_in_x ? grl_box_width (box) : grl_box_height (box),
                         self->rules->min_width);
      grl_plane_promise_within (self, grl_box_grow_xy (thin, thin_in_x, !thin_in_x));
    }
}

static gboolean
is_filled (const GArray *metal, int x, int y, int dx, int dy)
{
  return grl_boxes_cover (metal, grl_box_around (x, y, x + dx, y + dy));
}

/* Whether the outline has a concave corner at the point, open towards `dx` and `dy`. */
static gboolean
is_concave (const GArray *metal, int x, int y, int dx, int dy)
{
  return !is_filled (metal, x, y, dx, dy) && is_filled (metal, x, y, -dx, dy)
         && is_filled (metal, x, y, dx, -dy);
}

static gboolean
has_concave_ends (const GrlPlane *self, int polygon, GrlBox neck)
{
  g_autoptr (GArray) metal = grl_plane_metal_near (self, grl_plane_sample (self, polygon), neck);

  return (is_concave (metal, neck.x0, neck.y0, -1, -1)
          && is_concave (metal, neck.x1, neck.y1, 1, 1))
         || (is_concave (metal, neck.x0, neck.y1, -1, 1)
             && is_concave (metal, neck.x1, neck.y0, 1, -1));
}

static gboolean
meet_narrowly (const GrlPlane *self, GrlBox a, GrlBox b)
{
  GrlBox shared = grl_box_intersection (a, b);
  gint64 x = grl_box_width (shared), y = grl_box_height (shared), least = self->rules->min_width;

  return x * x + y * y < least * least;
}

/* Whether a third rectangle of full width holds the neck, and meets both sides widely. */
static gboolean
is_bridged (GrlPlane *self, int polygon, GrlBox a, GrlBox b)
{
  GrlBox neck = grl_box_intersection (a, b);

  grl_box_index_find (self->rectangle_index, neck, self->near);
  for (int i = 0; i < grl_ints_len (self->near); i++)
    {
      GrlBox third = grl_boxes_at (self->rectangles, grl_ints_at (self->near, i));

      if (grl_ints_at (self->polygon_of_rectangle, grl_ints_at (self->near, i)) == polygon
          && grl_box_covers (third, neck) && grl_box_breadth (third) >= self->rules->min_width
          && !meet_narrowly (self, a, third) && !meet_narrowly (self, b, third))
        return TRUE;
    }
  return FALSE;
}

/* A routed shape of the polygon that lies in the neck, by its index in the layout; or GRL_NONE. */
static int
find_routed_in (GrlPlane *self, int polygon, GrlBox neck)
{
  const GrlPolygon *whole = grl_plane_polygon (self, polygon);

  neck = grl_box_grow_xy (neck, grl_box_width (neck) == 0, grl_box_height (neck) == 0);
  for (int i = whole->first_member; i < whole->end_member; i++)
    {
      const GrlShape *shape = grl_shapes_at (self->shapes, grl_ints_at (self->members, i));

      if (shape->routed && grl_box_overlaps (shape->box, neck))
        return grl_ints_at (self->origins, grl_ints_at (self->members, i));
    }
  return GRL_NONE;
}

/* Two rectangles that meet narrowly leave a neck between two concave corners. If both are of full
 * width, it is one even where slivers hide those corners, but only under routed metal: the
 * chamfers of library pins are full of such places.
 *
 * Then the two must stay maximal. Any bridge is still one when it is cut down to within the least
 * width of the neck, so none appears unless metal does there. */
static void
check_neck (GrlPlane *self, int polygon, GrlBox a, GrlBox b)
{
  GrlBox neck = grl_box_intersection (a, b);
  int least = self->rules->min_width, shape, routed;
  gboolean is_open;

  if (!meet_narrowly (self, a, b))
    return;
  is_open = has_concave_ends (self, polygon, neck);
  routed = is_open ? GRL_NONE : find_routed_in (self, polygon, neck);
  if (!is_open
      && (routed == GRL_NONE || MIN (grl_box_breadth (a), grl_box_breadth (b)) < least
          || is_bridged (self, polygon, a, b)))
    return;
  shape = grl_plane_blame (self, polygon, a, polygon, b)->a;
  grl_plane_measure (self, floor (hypot (grl_box_width (neck), grl_box_height (neck))), least);
  if (!is_open)
    {
      grl_plane_needs (self, GRL_PRESENT, routed, grl_box_grow (neck, 1));
      grl_plane_needs (self, GRL_AS_IT_IS, shape, grl_box_grow (a, 1));
      grl_plane_needs (self, GRL_AS_IT_IS, shape, grl_box_grow (b, 1));
    }
  grl_plane_promise_within (self, grl_box_grow (neck, is_open ? 1 : least));
}

static void
check (GrlPlane *self)
{
  for (int i = 0; i < (int) self->rectangles->len; i++)
    {
      int polygon = grl_ints_at (self->polygon_of_rectangle, i);
      GrlBox box = grl_boxes_at (self->rectangles, i);

      if (grl_box_width (box) < self->rules->min_width && grl_plane_is_metal (self, polygon))
        check_thin_rectangle (self, polygon, box, TRUE);
      if (grl_box_height (box) < self->rules->min_width && grl_plane_is_metal (self, polygon))
        check_thin_rectangle (self, polygon, box, FALSE);
    }
  grl_plane_foreach_meeting (self, check_neck);
}

const GrlCheck grl_check_min_width = { check };
