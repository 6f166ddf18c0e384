/* No convex corner faces that of a wide shape from within the square, or the quarter circle,
 * beyond it. Corners that are level face each other too. */
#include "check/lef/drc-plane.h"

#include "base/search/box-pairs.h"

#include <math.h>

/* The diagonal on which the corner at the end of an edge points away from the metal. */
static GrlPoint
corner_way (const GrlPlane *self, const GrlOutlineEdge *edge)
{
  GrlPoint next = grl_plane_edge (self, edge->next)->out;

  return (GrlPoint){ edge->out.x + next.x, edge->out.y + next.y };
}

/* The widest rectangle in the corner at the end of an edge. */
static GrlBox
widest_in_corner (const GrlPlane *self, int edge)
{
  const GrlPolygon *polygon = grl_plane_polygon (self, grl_plane_polygon_of (self, edge));
  GrlPoint corner = grl_plane_edge (self, edge)->end;
  GrlBox widest = grl_box_at (corner);

  for (int i = polygon->first_rectangle; i < polygon->end_rectangle; i++)
    {
      GrlBox box = grl_boxes_at (self->rectangles, i);

      if (grl_box_holds (box, corner.x, corner.y)
          && grl_box_breadth (box) > grl_box_breadth (widest))
        widest = box;
    }
  return widest;
}

/* Both corners stay, and enough metal behind the first to make it wide. */
static void
promise (GrlPlane *self, GrlBox widest, int width)
{
  GrlDrcViolation *violation = grl_plane_last (self);

  grl_plane_needs (self, GRL_AS_IT_IS, violation->a, grl_box_grow (violation->side_a, 1));
  grl_plane_needs (self, GRL_AS_IT_IS, violation->b, grl_box_grow (violation->side_b, 1));
  grl_plane_needs (
      self, GRL_PRESENT, violation->a,
      grl_box_intersection (widest, grl_box_grow (violation->side_a, MAX (width, 0) + 1)));
  violation->nets = GRL_NETS_ANY;
}

static void
check_corner (GrlPlane *self, int i, const GrlCornerRule *rule)
{
  const GrlOutlineEdge *edge = grl_plane_edge (self, i);
  GrlPoint at = edge->end, way = corner_way (self, edge);
  GrlBox zone = grl_box_around (at.x, at.y, at.x + way.x * rule->space, at.y + way.y * rule->space);

  grl_plane_find_edges (self, zone, GRL_NONE, self->near);
  for (int k = 0; k < grl_ints_len (self->near); k++)
    {
      const GrlOutlineEdge *other = grl_plane_edge (self, grl_ints_at (self->near, k));
      GrlPoint other_way = corner_way (self, other);
      int dx = ABS (other->end.x - at.x), dy = ABS (other->end.y - at.y);
      double distance = rule->within == GRL_CORNER_TO_CORNER ? hypot (dx, dy) : MAX (dx, dy);

      if (!other->convex_end || other_way.x != -way.x || other_way.y != -way.y
          || !grl_box_holds (zone, other->end.x, other->end.y) || distance == 0
          || distance >= rule->space || (rule->within > 0 && MIN (dx, dy) >= rule->within)
          || grl_box_breadth (widest_in_corner (self, i)) <= rule->width
          || !grl_plane_relates (self, grl_plane_polygon_of (self, i),
                                 grl_plane_polygon_of (self, grl_ints_at (self->near, k))))
        continue;
      grl_plane_blame (self, grl_plane_polygon_of (self, i), grl_box_at (at),
                       grl_plane_polygon_of (self, grl_ints_at (self->near, k)),
                       grl_box_at (other->end));
      grl_plane_measure (self, floor (distance), rule->space);
      promise (self, widest_in_corner (self, i), rule->width);
    }
}

typedef struct
{
  const GrlPlane *plane;
  GrlBox *suspects; /* by polygon: around its corners that may face another */
} Screen;

/* A convex corner is a corner of a maximal rectangle, so two that face each other belong to
 * rectangles that lie on a diagonal. */
static void
note_if_diagonal (int a, int b, gpointer data)
{
  const Screen *screen = data;
  const GrlPlane *self = screen->plane;
  GrlBox first = grl_boxes_at (self->rectangles, a), second = grl_boxes_at (self->rectangles, b);
  GrlPoint gaps = grl_box_gaps (first, second);

  for (int i = 0; i < 2 && MIN (gaps.x, gaps.y) >= 0; i++)
    {
      GrlBox *zone = &screen->suspects[grl_ints_at (self->polygon_of_rectangle, i == 0 ? a : b)];

      *zone = grl_box_union (*zone, grl_box_between (first, second));
    }
}

static void
check (GrlPlane *self)
{
  g_autofree GrlBox *suspects = g_new (GrlBox, self->polygons->len + 1);
  int reach = 0;

  for (guint i = 0; i < self->polygons->len; i++)
    suspects[i] = GRL_BOX_EMPTY;
  for (int k = 0; k < self->rules->n_corners; k++)
    reach = MAX (reach, self->rules->corners[k].space - 1);
  grl_box_index_foreach_pair (self->rectangle_index, reach, note_if_diagonal,
                              &(Screen){ self, suspects });
  for (int i = 0, n_edges = grl_plane_count_edges (self); i < n_edges; i++)
    {
      const GrlOutlineEdge *edge = grl_plane_edge (self, i);

      if (edge->convex_end
          && grl_box_holds (suspects[grl_plane_polygon_of (self, i)], edge->end.x, edge->end.y))
        for (int k = 0; k < self->rules->n_corners; k++)
          check_corner (self, i, &self->rules->corners[k]);
    }
}

const GrlCheck grl_check_corner_spacing = { check, .cut_ends = GRL_CUT_ENDS_BREAK_IT };
