/* No edge of another polygon faces a line end from within the zone ahead of it. */
#include "check/lef/drc-plane.h"

/* Whether the edge passes through `zone`, and faces against `way`. */
static gboolean
faces (const GrlOutlineEdge *edge, GrlBox zone, GrlPoint way)
{
  return edge->out.x == -way.x && edge->out.y == -way.y && grl_box_overlaps (edge->box, zone);
}

/* The part of an edge that lies in a zone. */
typedef struct
{
  int edge;
  GrlBox box;
} Stretch;

/* Of an edge that runs beside the line end, on its left (1) or right (-1); perhaps empty. It
 * may be level with the line's own side. */
static Stretch
find_parallel_edge (GrlPlane *self, const GrlOutlineEdge *end, const GrlEndRule *rule, int side)
{
  g_autoptr (GArray) near = grl_ints_new ();
  GrlPoint way = { -side * end->out.y, side * end->out.x };
  GrlBox strip = grl_edge_zone (end, rule->parallel_within, rule->within, 0);
  int length = grl_edge_length (end), reach = length + rule->parallel_space;
  GrlBox zone = grl_box_intersection (
      grl_edge_zone (end, rule->parallel_within, rule->within, rule->parallel_space),
      grl_box_union (grl_box_move (strip, way.x * length, way.y * length),
                     grl_box_move (strip, way.x * reach, way.y * reach)));

  grl_plane_find_edges (self, zone, GRL_NONE, near);
  for (int i = 0; i < grl_ints_len (near); i++)
    {
      const GrlOutlineEdge *edge = grl_plane_edge (self, grl_ints_at (near, i));

      if (faces (edge, grl_box_union (zone, grl_box_move (zone, -way.x, -way.y)), way))
        return (Stretch){ grl_ints_at (near, i), grl_box_intersection (edge->box, zone) };
    }
  return (Stretch){ GRL_NONE, GRL_BOX_EMPTY };
}

/* Sets as many of `found` as the rule asks for. */
static gboolean
has_parallel_edges (GrlPlane *self, const GrlOutlineEdge *end, const GrlEndRule *rule,
                    Stretch found[2])
{
  found[0] = find_parallel_edge (self, end, rule, 1);
  if (rule->two_edges || found[0].edge == GRL_NONE)
    found[1] = find_parallel_edge (self, end, rule, -1);
  return (found[0].edge != GRL_NONE) + (found[1].edge != GRL_NONE) >= (rule->two_edges ? 2 : 1);
}

/* What lies between a line end and an edge that faces it. It always has an area. */
static GrlBox
passage (const GrlPlane *self, int end, int other)
{
  GrlBox box = grl_box_between (grl_plane_edge (self, end)->box, grl_plane_edge (self, other)->box);

  return grl_box_grow_xy (box, grl_box_width (box) == 0, grl_box_height (box) == 0);
}

static gboolean
is_bare (const GrlPlane *self, GrlBox box)
{
  g_autoptr (GArray) near = grl_ints_new ();

  grl_box_index_find (self->rectangle_index, box, near);
  for (int i = 0; i < grl_ints_len (near); i++)
    if (grl_box_overlaps (grl_boxes_at (self->rectangles, grl_ints_at (near, i)), box))
      return FALSE;
  return TRUE;
}

static void
needs_stretch (GrlPlane *self, int shape, Stretch stretch)
{
  GrlPoint out = grl_plane_edge (self, stretch.edge)->out;

  grl_plane_needs (self, GRL_AS_IT_IS, shape,
                   grl_box_grow_xy (stretch.box, ABS (out.x), ABS (out.y)));
}

/* The line end must stay one, and the other edges must still pass through their zones. What the
 * facing edge is like beyond that matters only if line ends have a spacing of their own. */
static void
promise (GrlPlane *self, int end, Stretch facing, gboolean whole, const Stretch beside[2])
{
  GrlDrcViolation *violation = grl_plane_last (self);

  grl_plane_needs_edge (self, violation->a, end);
  if (whole)
    grl_plane_needs_edge (self, violation->b, facing.edge);
  else
    needs_stretch (self, violation->b, facing);
  for (int i = 0; i < 2; i++)
    if (beside[i].edge != GRL_NONE)
      needs_stretch (
          self,
          grl_plane_shape_at (self, grl_plane_polygon_of (self, beside[i].edge), beside[i].box),
          beside[i]);
  violation->third = grl_box_union (beside[0].box, beside[1].box);
  grl_plane_needs (self, GRL_ABSENT, GRL_NONE, passage (self, end, facing.edge));
  grl_plane_needs_two_polygons (self, grl_plane_polygon_of (self, end),
                                grl_plane_polygon_of (self, facing.edge));
}

/* Between two line ends, ENDTOEND holds only where they face each other squarely: not `within`. */
static void
check_facing (GrlPlane *self, int i, int other, const GrlEndRule *rule)
{
  const GrlOutlineEdge *end = grl_plane_edge (self, i), *edge = grl_plane_edge (self, other);
  int own = grl_plane_polygon_of (self, i), polygon = grl_plane_polygon_of (self, other);
  gboolean end_to_end = rule->end_to_end > 0 && grl_plane_is_line_end (self, other, rule->width);
  int space = end_to_end ? rule->end_to_end : rule->space;
  GrlBox zone = grl_edge_zone (end, 0, space, end_to_end ? 0 : rule->within), place;
  Stretch beside[2] = { { GRL_NONE, GRL_BOX_EMPTY }, { GRL_NONE, GRL_BOX_EMPTY } };

  if (polygon == own || !faces (edge, zone, end->out) || !grl_plane_relates (self, own, polygon)
      || (rule->parallel_space > 0 && !has_parallel_edges (self, end, rule, beside))
      || !is_bare (self, passage (self, i, other)))
    return;
  place = grl_plane_blame (self, own, end->box, polygon, edge->box)->box;
  grl_plane_measure (self, end->out.x ? grl_box_width (place) : grl_box_height (place), space);
  promise (self, i, (Stretch){ other, grl_box_intersection (edge->box, zone) },
           rule->end_to_end > 0
               && !faces (edge, grl_edge_zone (end, 0, MIN (rule->space, rule->end_to_end), 0),
                          end->out),
           beside);
}

static void
check_end (GrlPlane *self, int i, const GrlEndRule *rule)
{
  grl_plane_find_edges (self,
                        grl_edge_zone (grl_plane_edge (self, i), 0,
                                       MAX (rule->space, rule->end_to_end), rule->within),
                        grl_plane_polygon_of (self, i), self->near);
  for (int k = 0; k < grl_ints_len (self->near); k++)
    check_facing (self, i, grl_ints_at (self->near, k), rule);
}

static void
check (GrlPlane *self)
{
  for (int i = 0, n_edges = grl_plane_count_edges (self); i < n_edges; i++)
    for (int k = 0; k < self->rules->n_ends; k++)
      if (grl_plane_is_line_end (self, i, self->rules->ends[k].width))
        check_end (self, i, &self->rules->ends[k]);
}

const GrlCheck grl_check_end_of_line = { check, .cut_ends = GRL_CUT_ENDS_BREAK_IT };
