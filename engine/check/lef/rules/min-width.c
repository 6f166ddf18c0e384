/* A polygon is nowhere narrower than the least width, straight across or from corner to corner. */
#include "check/lef/drc-plane.h"

#include <math.h>

/* A thin rectangle is too thin only where the polygon ends on both its sides. */
static void
check_thin_rectangle (GrlPlane *self, int polygon, GrlBox box, gboolean thin_in_x)
{
  GrlBox flanked = grl_box_grow_xy (box, thin_in_x, !thin_in_x);
  g_autoptr (GArray) metal = grl_plane_metal_near (self, grl_plane_sample (self, polygon), flanked);
  g_autoptr (GArray) rest = grl_boxes_new ();

  grl_boxes_add (rest, box);
  for (guint i = 0; i < metal->len; i++)
    {
      GrlBox other = grl_boxes_at (metal, i);

      if (grl_box_overlaps (other, flanked)
          && !grl_box_covers (box, grl_box_intersection (other, flanked)))
        grl_boxes_subtract (rest, thin_in_x ? (GrlBox){ box.x0, other.y0, box.x1, other.y1 }
                                            : (GrlBox){ other.x0, box.y0, other.x1, box.y1 });
    }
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

/* Two rectangles that meet corner to corner leave a neck between two concave corners. */
static void
check_neck (GrlPlane *self, int polygon, GrlBox a, GrlBox b)
{
  GrlBox shared = grl_box_intersection (a, b);
  double width = hypot (grl_box_width (shared), grl_box_height (shared));
  g_autoptr (GArray) metal = NULL;

  if (width >= self->rules->min_width)
    return;
  metal = grl_plane_metal_near (self, grl_plane_sample (self, polygon), shared);
  if ((is_concave (metal, shared.x0, shared.y0, -1, -1)
       && is_concave (metal, shared.x1, shared.y1, 1, 1))
      || (is_concave (metal, shared.x0, shared.y1, -1, 1)
          && is_concave (metal, shared.x1, shared.y0, 1, -1)))
    {
      grl_plane_blame (self, polygon, a, polygon, b);
      grl_plane_measure (self, round (width), self->rules->min_width);
      grl_plane_promise_within (self, grl_box_grow (shared, 1));
    }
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
