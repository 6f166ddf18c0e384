#include "model/tech/old-wiring.h"

#include "model/tech/real.h"

struct _GrlOldSegment
{
  const char *net;
  int layer;
  int via; /* among the technology's; GRL_NONE for a wire */
  GrlBox line;
};

void
grl_problem_keep_old_wiring (GrlProblem *self, const GrlRouting *routing)
{
  g_autoptr (GArray) old = g_array_new (FALSE, FALSE, sizeof (GrlOldSegment));
  const GrlGrid *grid = self->grid;

  for (int i = 0; i < grl_routing_n_wires (routing); i++)
    {
      const GrlWire *wire = grl_routing_wire (routing, i);
      GrlOldSegment segment = { grl_problem_net (self, wire->net)->name, wire->run.layer, GRL_NONE,
                                grl_grid_run_box (grid, wire->run) };

      g_array_append_val (old, segment);
    }
  for (int i = 0; i < grl_routing_n_vias (routing); i++)
    {
      const GrlVia *via = grl_routing_via (routing, i);
      GrlOldSegment segment = { grl_problem_net (self, via->net)->name, via->site.layer,
                                grid->layers[via->site.layer].vias[via->shape].type,
                                grl_grid_run_box (grid, grl_run_between (via->site, via->site)) };

      g_array_append_val (old, segment);
    }
  self->n_old_segments = (int) old->len;
  self->old_segments =
      old->len > 0 ? grl_problem_keep_block (self, old->data, old->len * sizeof (GrlOldSegment))
                   : NULL;
}

/* Segments come net by net, so the search starts after the last one and goes round. */
static int
find_net_after (const GrlProblem *self, const char *name, int last)
{
  int n_nets = grl_problem_n_nets (self);

  for (int i = 1; i <= n_nets; i++)
    if (g_str_equal (grl_problem_net (self, (last + i) % n_nets)->name, name))
      return (last + i) % n_nets;
  return GRL_NONE;
}

GrlRouting *
grl_problem_recall_old_wiring (const GrlProblem *self)
{
  const GrlGrid *grid = self->grid;
  GrlRouting *routing = self->n_old_segments > 0 ? grl_routing_new () : NULL;

  for (int i = 0, net = GRL_NONE; i < self->n_old_segments; i++)
    {
      const GrlOldSegment *old = &self->old_segments[i];
      GrlPoint from = { old->line.x0, old->line.y0 }, to = { old->line.x1, old->line.y1 };

      if (i == 0 || old->net != old[-1].net)
        net = find_net_after (self, old->net, net);
      if (net == GRL_NONE || old->layer + (old->via != GRL_NONE) > grid->n_layers)
        continue;
      if (old->via == GRL_NONE)
        grl_routing_add_wire (routing, net,
                              grl_run_between (grl_grid_site_near (grid, old->layer, from),
                                               grl_grid_site_near (grid, old->layer, to)));
      for (int shape = 0; shape < grid->layers[old->layer].n_via_shapes; shape++)
        if (grid->layers[old->layer].vias[shape].type == old->via)
          grl_routing_add_via (routing, net, grl_grid_site_near (grid, old->layer, from), shape);
    }
  return routing;
}
