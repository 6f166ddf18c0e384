/* Every edge of metal lies on the manufacturing grid. */
#include "check/lef/drc-plane.h"

/* The edge is off the grid as long as any of it is left, so its middle is all that it needs. */
static void
blame (GrlPlane *self, int i, int off)
{
  const GrlOutlineEdge *edge = grl_plane_edge (self, i);
  int polygon = grl_plane_polygon_of (self, i);
  GrlPoint at = grl_box_centre (edge->box), across = { ABS (edge->out.x), ABS (edge->out.y) };
  GrlBox middle = { MIN (at.x, edge->box.x1 - across.y), MIN (at.y, edge->box.y1 - across.x) };

  middle.x1 = middle.x0 + across.y;
  middle.y1 = middle.y0 + across.x;
  grl_plane_blame_at (self, edge->box, polygon, middle, polygon, middle);
  grl_plane_last (self)->side_a = grl_plane_last (self)->side_b = edge->box;
  grl_plane_measure (self, off, 0);
  grl_plane_promise_within (self, grl_box_grow_xy (middle, across.x, across.y));
}

static gboolean
has_shape_off_grid (const GrlPlane *self, int step)
{
  for (int i = 0; i < (int) self->shapes->len; i++)
    {
      GrlBox box = grl_shapes_at (self->shapes, i)->box;

      if (box.x0 % step != 0 || box.y0 % step != 0 || box.x1 % step != 0 || box.y1 % step != 0)
        return TRUE;
    }
  return FALSE;
}

static void
check (GrlPlane *self)
{
  int n;
  const GrlOnGridRule *rule = grl_plane_statements (self, &n);

  if (rule->step <= 1 || !has_shape_off_grid (self, rule->step))
    return;
  for (int i = 0, n_edges = grl_plane_count_edges (self); i < n_edges; i++)
    {
      const GrlOutlineEdge *edge = grl_plane_edge (self, i);
      int past = ABS (edge->out.x ? edge->end.x : edge->end.y) % rule->step;

      if (past != 0 && grl_plane_is_metal (self, grl_plane_polygon_of (self, i)))
        blame (self, i, MIN (past, rule->step - past));
    }
}

const GrlCheck grl_check_on_grid = { check, .cut_ends = GRL_CUT_ENDS_BREAK_IT };
