/* A line end lies far enough past the edge of a cut that it is in front of. */
#include "check/lef/drc-cuts.h"

static gboolean
is_for_edge (const GrlEndEnclosureRule *rule, GrlBox cut, const GrlOutlineEdge *edge)
{
  int length = grl_edge_length (edge);
  int cut_edge = edge->out.x != 0 ? grl_box_height (cut) : grl_box_width (cut);

  return edge->convex_start && edge->convex_end && length < rule->end_width
         && length >= rule->least_end_width
         && (rule->edges & (cut_edge > grl_box_breadth (cut) ? GRL_CUT_SIDES : GRL_CUT_ENDS)) != 0;
}

/* How far the edge lies past the cut; negative if it does not. */
static int
overhang_at (GrlBox cut, const GrlOutlineEdge *edge)
{
  GrlPoint gaps = grl_box_gaps (cut, edge->box);
  GrlBox at = edge->box;

  if (edge->out.x != 0)
    return gaps.y >= 0 ? -1 : edge->out.x > 0 ? at.x0 - cut.x1 : cut.x0 - at.x0;
  return gaps.x >= 0 ? -1 : edge->out.y > 0 ? at.y0 - cut.y1 : cut.y0 - at.y0;
}

/* An end that can break the rule lies well inside the zone, so none is made by clipping. */
static void
check_side (GrlPlane *self, const GrlEndEnclosureRule *rule, int i, gboolean above)
{
  const GrlShape *cut = grl_plane_shape (self, i);
  int plane = grl_plane_beside (self, above);
  g_autoptr (GArray) metal = grl_plane_metal_beside (
      self, cut, plane, grl_box_grow (cut->box, MAX (rule->overhang, rule->end_width) + 1));
  g_autoptr (GArray) edges = g_array_new (FALSE, FALSE, sizeof (GrlOutlineEdge));

  grl_outline_trace (metal, NULL, edges);
  for (guint k = 0; k < edges->len; k++)
    {
      const GrlOutlineEdge *edge = &g_array_index (edges, GrlOutlineEdge, k);
      int past = overhang_at (cut->box, edge);
      GrlDrcViolation *violation;
      GrlBox between;

      if (past < 0 || past >= rule->overhang || past == rule->exactly
          || !is_for_edge (rule, cut->box, edge))
        continue;
      between = grl_box_between (cut->box, edge->box);
      if (past > 0 && !grl_boxes_cover (metal, between))
        continue;
      violation = grl_plane_blame_shapes (self, i, i);
      grl_plane_measure (self, past, rule->overhang);
      grl_plane_needs_on (self, plane, GRL_AS_IT_IS, violation->a, grl_box_grow (edge->box, 1));
      if (past > 0)
        grl_plane_needs_on (self, plane, GRL_PRESENT, violation->a, between);
      violation->nets = GRL_NETS_ANY;
    }
}

static void
check (GrlPlane *self)
{
  int n;
  const GrlEndEnclosureRule *rules = grl_plane_statements (self, &n);

  for (int i = 0; i < (int) self->shapes->len; i++)
    for (const GrlEndEnclosureRule *rule = rules; rule < rules + n; rule++)
      {
        const GrlShape *cut = grl_plane_shape (self, i);

        if (grl_shape_is_keepout (cut)
            || !grl_cut_is_of_class (cut->box, rule->cut_width, rule->cut_length))
          continue;
        if (rule->below)
          check_side (self, rule, i, FALSE);
        if (rule->above)
          check_side (self, rule, i, TRUE);
      }
}

const GrlCheck grl_check_end_enclosure = { check };
