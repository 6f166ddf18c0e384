/* No other polygon, or no corner of one, lies in the zone around a line end. */
#include "check/lef/drc-plane.h"

static void
promise (GrlPlane *self, int end, int other, GrlBox zone)
{
  GrlDrcViolation *violation = grl_plane_last (self);

  grl_plane_needs_edge (self, violation->a, end);
  if (grl_box_area (violation->side_b) == 0)
    grl_plane_needs (self, GRL_AS_IT_IS, violation->b, grl_box_grow (violation->side_b, 1));
  else
    grl_plane_needs (self, GRL_PRESENT, violation->b,
                     grl_box_intersection (violation->side_b, zone));
  grl_plane_needs_two_polygons (self, grl_plane_polygon_of (self, end), other);
}

static void
check_keepout (GrlPlane *self, int i, const GrlKeepoutRule *rule)
{
  const GrlOutlineEdge *end = grl_plane_edge (self, i);
  GrlBox zone = grl_edge_zone (end, rule->behind, rule->ahead, rule->aside);

  if (grl_box_breadth (zone) == 0)
    return;
  if (rule->corners_only)
    grl_plane_find_edges (self, zone, grl_plane_polygon_of (self, i), self->near);
  else
    grl_box_index_find (self->rectangle_index, zone, self->near);
  for (int k = 0; k < grl_ints_len (self->near); k++)
    {
      int other = grl_ints_at (self->near, k);
      int polygon = rule->corners_only ? grl_plane_polygon_of (self, other)
                                       : grl_ints_at (self->polygon_of_rectangle, other);
      GrlBox box = rule->corners_only ? grl_box_at (grl_plane_edge (self, other)->end)
                                      : grl_boxes_at (self->rectangles, other);
      GrlBox place;

      if (polygon == grl_plane_polygon_of (self, i) || !grl_box_overlaps (box, zone)
          || !grl_plane_relates (self, grl_plane_polygon_of (self, i), polygon))
        continue;
      place = grl_plane_blame (self, grl_plane_polygon_of (self, i), end->box, polygon, box)->box;
      grl_plane_measure (self, end->out.x ? grl_box_width (place) : grl_box_height (place),
                         grl_box_touches (box, grl_edge_zone (end, 0, rule->ahead, rule->aside))
                             ? rule->ahead
                             : rule->behind);
      promise (self, i, polygon, zone);
    }
}

static void
check (GrlPlane *self)
{
  for (int i = 0, n_edges = grl_plane_count_edges (self); i < n_edges; i++)
    for (int k = 0; k < self->rules->n_keepouts; k++)
      if (grl_plane_is_line_end (self, i, self->rules->keepouts[k].width))
        check_keepout (self, i, &self->rules->keepouts[k]);
}

const GrlCheck grl_check_end_keepout = { check, .cut_ends = GRL_CUT_ENDS_BREAK_IT };
