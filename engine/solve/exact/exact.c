#include "solve/exact/exact.h"

#include "model/regrid.h"

GrlRouting *
grl_routing_carry (const GrlRouting *routing, const GrlGrid *from, const GrlGrid *to)
{
  GrlRouting *carried = grl_routing_new ();

  for (int i = 0; i < grl_routing_n_wires (routing); i++)
    {
      const GrlWire *wire = grl_routing_wire (routing, i);

      if (wire->run.layer <= to->n_layers)
        grl_routing_add_wire (
            carried, wire->net,
            grl_run_between (grl_site_carry (grl_run_end (wire->run, GRL_LOW), from, to),
                             grl_site_carry (grl_run_end (wire->run, GRL_HIGH), from, to)));
    }
  for (int i = 0; i < grl_routing_n_vias (routing); i++)
    {
      const GrlVia *via = grl_routing_via (routing, i);

      if (via->site.layer < to->n_layers
          && (to->tech == NULL || via->shape < to->layers[via->site.layer].n_via_shapes))
        grl_routing_add_via (carried, via->net, grl_site_carry (via->site, from, to), via->shape);
    }
  return carried;
}

GrlAnswer *
grl_answer_refine (const GrlAnswer *answer, const GrlBudget *budget)
{
  return grl_answer_ref (answer);
}
