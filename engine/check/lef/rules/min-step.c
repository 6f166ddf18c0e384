/* An outline has no run of too many short edges between two long ones. */
#include "check/lef/drc-plane.h"

/* The short edges stay, and so much of the long ones on either side as makes them long. */
static void
promise (GrlPlane *self, const GrlOutlineEdge *before, int length)
{
  int shape = grl_plane_last (self)->a, i = before->next;
  GrlPoint corner = before->end;

  grl_plane_needs (
      self, GRL_AS_IT_IS, shape,
      grl_box_grow (grl_box_intersection (before->box, grl_box_grow (grl_box_at (corner), length)),
                    1));
  for (; grl_edge_length (grl_plane_edge (self, i)) < length; i = grl_plane_edge (self, i)->next)
    {
      grl_plane_needs_edge (self, shape, i);
      corner = grl_plane_edge (self, i)->end;
    }
  grl_plane_promise_within (
      self, grl_box_grow (grl_box_intersection (grl_plane_edge (self, i)->box,
                                                grl_box_grow (grl_box_at (corner), length)),
                          1));
}

/* Follows the short edges that come after a long one. How the outline has turned by the next long
 * edge tells a step from a corner. */
static void
check_steps_after (GrlPlane *self, int polygon, const GrlOutlineEdge *before,
                   const GrlStepRule *rule)
{
  const GrlOutlineEdge *edge = grl_plane_edge (self, before->next);
  int turns = before->convex_end ? 1 : -1, n_edges = 0, sum = 0, shortest = rule->length;
  GrlBox box = GRL_BOX_EMPTY;
  GrlStepKind kind;

  for (; grl_edge_length (edge) < rule->length; edge = grl_plane_edge (self, edge->next))
    {
      n_edges++;
      sum += grl_edge_length (edge);
      shortest = MIN (shortest, grl_edge_length (edge));
      turns += edge->convex_end ? 1 : -1;
      box = grl_box_union (box, edge->box);
    }
  kind = turns == 0 ? GRL_STEP_STEP : turns > 0 ? GRL_STEP_OUTSIDE_CORNER : GRL_STEP_INSIDE_CORNER;
  if (n_edges <= rule->max_edges || sum <= rule->length_sum
      || (rule->kind != GRL_STEP_ANY && rule->kind != kind))
    return;
  grl_plane_blame (self, polygon, box, polygon, box);
  grl_plane_measure (self, shortest, rule->length);
  promise (self, before, rule->length);
}

static void
check (GrlPlane *self)
{
  for (int i = 0, n_edges = grl_plane_count_edges (self); i < n_edges; i++)
    for (int k = 0; k < self->rules->n_steps; k++)
      if (grl_edge_length (grl_plane_edge (self, i)) >= self->rules->steps[k].length
          && grl_plane_is_metal (self, grl_plane_polygon_of (self, i)))
        check_steps_after (self, grl_plane_polygon_of (self, i), grl_plane_edge (self, i),
                           &self->rules->steps[k]);
}

const GrlCheck grl_check_min_step = { check };
