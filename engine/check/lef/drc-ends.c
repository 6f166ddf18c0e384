/* The rules about line ends and corners. */
#include "check/lef/drc-plane.h"

static int
polygon_of (const GrlPlane *self, int edge)
{
  return grl_ints_at (self->polygon_of_edge, edge);
}

static gboolean
is_metal (const GrlPlane *self, int edge)
{
  return !grl_shape_is_keepout (grl_plane_sample (self, polygon_of (self, edge)));
}

static gboolean
is_line_end (const GrlPlane *self, int i, int width)
{
  const GrlOutlineEdge *edge = grl_plane_edge (self, i);

  return edge->convex_start && edge->convex_end && grl_edge_length (edge) < width
         && is_metal (self, i);
}

/* Whether the edge passes through `zone`, and faces against `way`. */
static gboolean
faces (const GrlOutlineEdge *edge, GrlBox zone, GrlPoint way)
{
  return edge->out.x == -way.x && edge->out.y == -way.y && grl_box_overlaps (edge->box, zone);
}

/* An edge that runs beside the line end, on its left (1) or right (-1); or an empty box. */
static GrlBox
find_parallel_edge (const GrlPlane *self, const GrlOutlineEdge *end, const GrlEndRule *rule,
                    int side)
{
  g_autoptr (GArray) near = grl_ints_new ();
  GrlPoint way = { -side * end->out.y, side * end->out.x };
  GrlBox strip = grl_edge_zone (end, rule->parallel_within, rule->within, 0);
  int length = grl_edge_length (end), reach = length + rule->parallel_space;
  GrlBox zone = grl_box_intersection (
      grl_edge_zone (end, rule->parallel_within, rule->within, rule->parallel_space),
      grl_box_union (grl_box_move (strip, way.x * length, way.y * length),
                     grl_box_move (strip, way.x * reach, way.y * reach)));

  grl_box_index_find (self->edge_index, zone, near);
  for (int i = 0; i < grl_ints_len (near); i++)
    if (faces (grl_plane_edge (self, grl_ints_at (near, i)), zone, way))
      return grl_box_intersection (grl_plane_edge (self, grl_ints_at (near, i))->box, zone);
  return GRL_BOX_EMPTY;
}

static gboolean
has_parallel_edges (const GrlPlane *self, const GrlOutlineEdge *end, const GrlEndRule *rule,
                    GrlBox *found)
{
  GrlBox left = find_parallel_edge (self, end, rule, 1);
  GrlBox right = find_parallel_edge (self, end, rule, -1);

  if (rule->two_edges)
    {
      *found = grl_box_union (left, right);
      return !grl_box_is_empty (left) && !grl_box_is_empty (right);
    }
  *found = grl_box_is_empty (left) ? right : left;
  return !grl_box_is_empty (*found);
}

static void
check_end (GrlPlane *self, int i, const GrlEndRule *rule, GArray *near)
{
  const GrlOutlineEdge *end = grl_plane_edge (self, i);

  grl_box_index_find (self->edge_index,
                      grl_edge_zone (end, 0, MAX (rule->space, rule->end_to_end), rule->within),
                      near);
  for (int k = 0; k < grl_ints_len (near); k++)
    {
      int other = grl_ints_at (near, k);
      const GrlOutlineEdge *edge = grl_plane_edge (self, other);
      int space = rule->end_to_end > 0 && is_line_end (self, other, rule->width) ? rule->end_to_end
                                                                                 : rule->space;
      GrlBox beside = GRL_BOX_EMPTY;
      GrlDrcViolation *violation;

      if (!faces (edge, grl_edge_zone (end, 0, space, rule->within), end->out)
          || (rule->parallel_space > 0 && !has_parallel_edges (self, end, rule, &beside)))
        continue;
      violation = grl_plane_blame (self, GRL_RULE_END_OF_LINE, polygon_of (self, i), end->box,
                                   polygon_of (self, other), edge->box);
      violation->third = beside;
      grl_plane_measure (
          self, violation,
          end->out.x ? grl_box_width (violation->box) : grl_box_height (violation->box), space);
    }
}

static void
blame_keepout (GrlPlane *self, int end, const GrlKeepoutRule *rule, int polygon, GrlBox intruder)
{
  const GrlOutlineEdge *edge = grl_plane_edge (self, end);
  GrlDrcViolation *violation = grl_plane_blame (self, GRL_RULE_END_KEEPOUT, polygon_of (self, end),
                                                edge->box, polygon, intruder);
  gboolean ahead = grl_box_touches (intruder, grl_edge_zone (edge, 0, rule->ahead, rule->aside));

  grl_plane_measure (self, violation,
                     edge->out.x ? grl_box_width (violation->box) : grl_box_height (violation->box),
                     ahead ? rule->ahead : rule->behind);
}

static void
check_keepout (GrlPlane *self, int i, const GrlKeepoutRule *rule, GArray *near)
{
  GrlBox zone = grl_edge_zone (grl_plane_edge (self, i), rule->behind, rule->ahead, rule->aside);
  const GArray *polygons = rule->corners_only ? self->polygon_of_edge : self->polygon_of_rectangle;

  if (grl_box_breadth (zone) == 0)
    return;
  grl_box_index_find (rule->corners_only ? self->edge_index : self->rectangle_index, zone, near);
  for (int k = 0; k < grl_ints_len (near); k++)
    {
      int other = grl_ints_at (near, k);
      GrlBox box = rule->corners_only ? grl_box_at (grl_plane_edge (self, other)->end)
                                      : grl_boxes_at (self->rectangles, other);

      if (grl_ints_at (polygons, other) != polygon_of (self, i) && grl_box_overlaps (box, zone))
        blame_keepout (self, i, rule, grl_ints_at (polygons, other), box);
    }
}

/* The diagonal on which the corner at the end of an edge points away from the metal. */
static GrlPoint
corner_way (const GrlPlane *self, const GrlOutlineEdge *edge)
{
  GrlPoint next = grl_plane_edge (self, edge->next)->out;

  return (GrlPoint){ edge->out.x + next.x, edge->out.y + next.y };
}

/* The width of the widest rectangle in the corner at the end of an edge. */
static int
corner_width (const GrlPlane *self, int edge)
{
  const GrlPolygon *polygon = grl_plane_polygon (self, polygon_of (self, edge));
  GrlPoint corner = grl_plane_edge (self, edge)->end;
  int width = 0;

  for (int i = polygon->first_rectangle; i < polygon->end_rectangle; i++)
    if (grl_box_holds (grl_boxes_at (self->rectangles, i), corner.x, corner.y))
      width = MAX (width, grl_box_breadth (grl_boxes_at (self->rectangles, i)));
  return width;
}

static void
check_corner (GrlPlane *self, int i, const GrlCornerRule *rule, GArray *near)
{
  const GrlOutlineEdge *edge = grl_plane_edge (self, i);
  GrlPoint at = edge->end, way = corner_way (self, edge);
  GrlBox zone = grl_box_around (at.x, at.y, at.x + way.x * rule->space, at.y + way.y * rule->space);

  grl_box_index_find (self->edge_index, zone, near);
  for (int k = 0; k < grl_ints_len (near); k++)
    {
      const GrlOutlineEdge *other = grl_plane_edge (self, grl_ints_at (near, k));
      GrlPoint other_way = corner_way (self, other);
      int dx = ABS (other->end.x - at.x), dy = ABS (other->end.y - at.y);

      if (other->convex_end && other_way.x == -way.x && other_way.y == -way.y
          && grl_box_overlaps (grl_box_at (other->end), zone)
          && (rule->within == 0 || MIN (dx, dy) < rule->within)
          && corner_width (self, i) > rule->width)
        grl_plane_measure (
            self,
            grl_plane_blame (self, GRL_RULE_CORNER_SPACING, polygon_of (self, i), grl_box_at (at),
                             polygon_of (self, grl_ints_at (near, k)), grl_box_at (other->end)),
            MAX (dx, dy), rule->space);
    }
}

void
grl_plane_check_ends (GrlPlane *self)
{
  const GrlLayerRules *rules = self->rules;
  g_autoptr (GArray) near = grl_ints_new ();

  if (rules->n_ends + rules->n_keepouts + rules->n_corners == 0)
    return;
  self->edge_index = grl_box_index_new (self->edges);
  for (int i = 0; i < (int) self->edges->len; i++)
    {
      for (int k = 0; k < rules->n_ends; k++)
        if (is_line_end (self, i, rules->ends[k].width))
          check_end (self, i, &rules->ends[k], near);
      for (int k = 0; k < rules->n_keepouts; k++)
        if (is_line_end (self, i, rules->keepouts[k].width))
          check_keepout (self, i, &rules->keepouts[k], near);
      for (int k = 0; k < rules->n_corners; k++)
        if (grl_plane_edge (self, i)->convex_end && is_metal (self, i))
          check_corner (self, i, &rules->corners[k], near);
    }
}
