#include "solve/graph/pads.h"
#include "solve/graph/real.h"

int
grl_graph_far_end (const GrlGraph *self, int part)
{
  GrlPart edge = grl_graph_unpack (self, part);

  if (grl_part_is_via (edge))
    edge.site.layer++;
  else if (edge.kind < GRL_PART_WIRE
           || !grl_graph_step (self, &edge.site, edge.kind == GRL_PART_JOG, GRL_HIGH))
    return GRL_NONE;
  return grl_graph_has_site (self, edge.site) ? grl_graph_vertex (self, edge.site) : GRL_NONE;
}

int
grl_graph_edges_at (const GrlGraph *self, int vertex, GrlEdge edges[GRL_MAX_EDGES])
{
  GrlSite site = grl_graph_site (self, vertex);
  const GrlLayer *layer = &self->grid->layers[site.layer];
  int n_ways = layer->pins_only ? 0 : layer->two_way ? 2 : 1;
  int n_edges = 0;

  for (GrlSide side = GRL_LOW; side <= GRL_HIGH; side += 2)
    {
      GrlSite landing = { site.layer + side, site.row, site.col };

      for (int across = 0; across < n_ways; across++)
        {
          GrlSite next = site;

          if (grl_graph_step (self, &next, across, side))
            {
              int to = grl_graph_vertex (self, next);

              edges[n_edges++] = (GrlEdge){
                grl_graph_part (self, MIN (vertex, to), across ? GRL_PART_JOG : GRL_PART_WIRE), to
              };
            }
        }
      if (grl_graph_has_site (self, landing))
        for (int shape = 0;
             shape < self->grid->layers[MIN (site.layer, landing.layer)].n_via_shapes; shape++)
          edges[n_edges++] =
              (GrlEdge){ grl_graph_part (self, MIN (vertex, vertex + side), GRL_PART_VIA + shape),
                         vertex + side };
    }
  return n_edges;
}

typedef struct
{
  const GrlGraph *graph;
  GrlSite origin;
  GrlRuleId rule;
  GrlClashFunc func;
  gpointer data;
} Relay;

static void
relay_clash (GrlPart other, gpointer data)
{
  const Relay *relay = data;
  const GrlGraph *graph = relay->graph;

  if (other.site.col < 0 || other.site.col >= graph->grid->n_cols
      || other.site.layer + grl_part_is_via (other) > graph->n_layers)
    return;
  if (grl_problem_n_waivers (graph->problem) == 0
      || !grl_problem_is_waived (graph->problem, relay->rule, relay->origin, other.site))
    relay->func (grl_graph_pack (graph, other), relay->rule, relay->data);
}

void
grl_graph_foreach_clash (const GrlGraph *self, GrlPart part, GrlRuleMask rules, GrlClashFunc func,
                         gpointer data)
{
  Relay relay = { self, part.site, 0, func, data };

  if (self->tech_rules != NULL)
    {
      grl_graph_foreach_real_clash (self, part, rules, func, data);
      rules &= GRL_RULE_BIT (GRL_FIRST_LEF_RULE) - 1;
    }
  for (rules &= self->rules_of_kind[part.kind]; rules != 0; rules >>= 1, relay.rule++)
    if (rules & 1 && relay.rule == GRL_NO_RULE)
      grl_graph_foreach_pad_clash (self, part, func, data);
    else if (rules & 1)
      grl_rule_get (relay.rule)->forbids (self->problem, part, relay_clash, &relay);
}
