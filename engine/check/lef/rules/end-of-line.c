/* No edge faces a line end from within the zone ahead of it. */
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

/* Of an edge that runs beside the line end, on its left (1) or right (-1); perhaps empty. */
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

  grl_box_index_find (grl_plane_edge_index (self), zone, near);
  for (int i = 0; i < grl_ints_len (near); i++)
    {
      const GrlOutlineEdge *edge = grl_plane_edge (self, grl_ints_at (near, i));

      if (faces (edge, zone, way))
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
  violation->nets = GRL_NETS_ANY;
}

static void
check_end (GrlPlane *self, int i, const GrlEndRule *rule)
{
  const GrlOutlineEdge *end = grl_plane_edge (self, i);

  grl_box_index_find (grl_plane_edge_index (self),
                      grl_edge_zone (end, 0, MAX (rule->space, rule->end_to_end), rule->within),
                      self->near);
  for (int k = 0; k < grl_ints_len (self->near); k++)
    {
      int other = grl_ints_at (self->near, k), gap;
      const GrlOutlineEdge *edge = grl_plane_edge (self, other);
      int space = rule->end_to_end > 0 && grl_plane_is_line_end (self, other, rule->width)
                      ? rule->end_to_end
                      : rule->space;
      GrlBox zone = grl_edge_zone (end, 0, space, rule->within), place;
      Stretch beside[2] = { { GRL_NONE, GRL_BOX_EMPTY }, { GRL_NONE, GRL_BOX_EMPTY } };

      if (!faces (edge, zone, end->out)
          || (rule->parallel_space > 0 && !has_parallel_edges (self, end, rule, beside)))
        continue;
      place = grl_plane_blame (self, grl_plane_polygon_of (self, i), end->box,
                               grl_plane_polygon_of (self, other), edge->box)
                  ->box;
      gap = end->out.x ? grl_box_width (place) : grl_box_height (place);
      grl_plane_measure (self, gap, space);
      promise (self, i, (Stretch){ other, grl_box_intersection (edge->box, zone) },
               rule->end_to_end > 0 && gap >= MIN (rule->space, rule->end_to_end), beside);
    }
}

static void
check (GrlPlane *self)
{
  for (int i = 0; i < (int) self->edges->len; i++)
    for (int k = 0; k < self->rules->n_ends; k++)
      if (grl_plane_is_line_end (self, i, self->rules->ends[k].width))
        check_end (self, i, &self->rules->ends[k]);
}

const GrlCheck grl_check_end_of_line = { check, .cut_ends = GRL_CUT_ENDS_BREAK_IT };
