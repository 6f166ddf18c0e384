/* In a window of a design the board knows only some of the rules. The checker knows the rest, and
 * the parts that it blames grow dearer until the nets find another way. */
#include "solve/graph/real.h"
#include "solve/route/router-private.h"

static GrlBox
box_for_blame (const GrlGraph *graph, int index, int plane)
{
  GrlPart part = grl_graph_unpack (graph, index);

  if (!grl_part_is_line_end (part))
    return grl_grid_part_box (graph->grid, part, plane);
  if (GRL_METAL_PLANE (part.site.layer) != plane)
    return GRL_BOX_EMPTY;
  return grl_box_grow (grl_grid_run_box (graph->grid, grl_run_between (part.site, part.site)),
                       graph->pad_reach[part.site.layer]);
}

/* The net's parts at the violation; failing those, its nearest. A piece that is too small has only
 * its line ends to blame, so that they move apart. */
static void
blame_net (GrlRouter *self, const GrlDrcViolation *violation, int net, GrlBox side)
{
  const GrlGraph *graph = self->graph;
  const GArray *parts = net >= 0 && net < graph->n_nets ? self->layout->pdata[net] : NULL;
  GrlBox place = grl_box_between (side, violation->box);
  gint64 least = G_MAXINT64;
  int nearest = GRL_NONE;
  gboolean found = FALSE;

  for (int i = 0; parts != NULL && i < grl_ints_len (parts); i++)
    {
      int part = grl_ints_at (parts, i);
      GrlBox box = box_for_blame (graph, part, violation->plane);

      if (grl_box_is_empty (box) || grl_graph_part_kind (graph, part) == GRL_PART_METAL)
        continue;
      if (grl_box_touches (box, place)
          && (!grl_rule_has (violation->rule, GRL_TRAIT_WANTS_MORE_METAL)
              || grl_part_is_line_end (grl_graph_unpack (graph, part))))
        {
          grl_ints_add (grl_layout_draft (self->blamed, net), part);
          found = TRUE;
        }
      else if (grl_box_distance_squared (box, place) < least)
        {
          least = grl_box_distance_squared (box, place);
          nearest = part;
        }
    }
  if (!found && nearest != GRL_NONE)
    grl_ints_add (grl_layout_draft (self->blamed, net), nearest);
}

gboolean
grl_router_inspect (GrlRouter *self)
{
  const GrlGraph *graph = self->graph;
  g_autoptr (GrlRouting) routing = NULL;
  const GArray *violations;

  if (graph->tech_rules == NULL)
    return TRUE;
  if (self->inspector == NULL)
    self->inspector = grl_graph_new_inspector (graph, graph->problem);
  routing = grl_layout_to_routing (graph, self->layout);
  grl_routing_add_shapes (routing, graph->grid, grl_inspector_reset (self->inspector));
  violations = grl_graph_run_inspector (graph, self->inspector);
  for (int net = 0; net < graph->n_nets; net++)
    grl_layout_set (self->blamed, net, NULL);
  for (guint i = 0; i < violations->len; i++)
    {
      const GrlDrcViolation *violation = grl_drc_violations_at (violations, i);

      blame_net (self, violation, grl_shapes_at (self->inspector->shapes, violation->a)->net,
                 violation->side_a);
      blame_net (self, violation, grl_shapes_at (self->inspector->shapes, violation->b)->net,
                 violation->side_b);
    }
  for (int net = 0; net < graph->n_nets; net++)
    if (self->blamed->pdata[net] != NULL)
      {
        grl_ints_make_set (self->blamed->pdata[net]);
        self->standings[net].suspect = TRUE;
      }
  return violations->len == 0;
}
