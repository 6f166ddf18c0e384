/* A hole in a polygon has the least area. */
#include "check/lef/drc-plane.h"

typedef struct
{
  GrlBox box;
  gint64 area;
} Loop;

/* Edges have the metal on their left, so a walk goes clockwise round a hole. Its area then comes
 * out above 0, and that of an outer boundary below. */
static Loop
walk_loop (const GrlPlane *self, int first, guint8 *walked)
{
  Loop loop = { GRL_BOX_EMPTY };

  for (int i = first; !walked[i]; i = grl_plane_edge (self, i)->next)
    {
      const GrlOutlineEdge *edge = grl_plane_edge (self, i);

      walked[i] = TRUE;
      loop.box = grl_box_union (loop.box, edge->box);
      loop.area -= (gint64) edge->out.x * edge->box.x0 * grl_edge_length (edge);
    }
  return loop;
}

static gboolean
has_side_within (const GrlPlane *self, int first, int width)
{
  const GrlPolygon *polygon = grl_plane_polygon (self, grl_plane_polygon_of (self, first));
  int i = first;

  do
    {
      GrlBox rim = grl_edge_zone (grl_plane_edge (self, i), 1, 0, 0);

      for (int k = polygon->first_rectangle; k < polygon->end_rectangle; k++)
        {
          GrlBox box = grl_boxes_at (self->rectangles, k);

          if (grl_box_covers (box, rim) && grl_box_breadth (box) <= width)
            return TRUE;
        }
      i = grl_plane_edge (self, i)->next;
    }
  while (i != first);
  return FALSE;
}

static void
check_hole (GrlPlane *self, int first, Loop hole)
{
  int n, polygon = grl_plane_polygon_of (self, first);
  const GrlHoleRule *rules = grl_plane_statements (self, &n), *strictest = NULL;

  for (int i = 0; i < n; i++)
    if (rules[i].area > (strictest != NULL ? strictest->area : hole.area)
        && (rules[i].width == 0 || has_side_within (self, first, rules[i].width)))
      strictest = &rules[i];
  if (strictest == NULL)
    return;
  grl_plane_blame_at (self, hole.box, polygon, hole.box, polygon, hole.box);
  grl_plane_measure_area (self, hole.area, strictest->area);

  /* The metal that borders on the hole makes it, and its width shows within that width. */
  grl_plane_promise_within (self, grl_box_grow (hole.box, strictest->width + 1));
}

static void
check (GrlPlane *self)
{
  g_autofree guint8 *walked = g_new0 (guint8, grl_plane_count_edges (self));

  for (int i = 0, n_edges = grl_plane_count_edges (self); i < n_edges; i++)
    {
      Loop loop = walk_loop (self, i, walked);

      if (loop.area > 0 && grl_plane_is_metal (self, grl_plane_polygon_of (self, i)))
        check_hole (self, i, loop);
    }
}

const GrlCheck grl_check_min_enclosed_area = { check };
