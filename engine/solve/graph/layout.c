#include "solve/graph/layout.h"

static void
release (gpointer parts)
{
  if (parts != NULL)
    g_array_unref (parts);
}

static gpointer
share (gconstpointer parts, gpointer data)
{
  return parts != NULL ? g_array_ref ((GArray *) parts) : NULL;
}

GPtrArray *
grl_layout_new (const GrlGraph *graph)
{
  GPtrArray *layout = g_ptr_array_new_with_free_func (release);

  g_ptr_array_set_size (layout, graph->n_nets);
  return layout;
}

GPtrArray *
grl_layout_copy (const GPtrArray *layout)
{
  return g_ptr_array_copy ((GPtrArray *) layout, share, NULL);
}

void
grl_layout_set (GPtrArray *layout, int net, GArray *parts)
{
  release (layout->pdata[net]);
  layout->pdata[net] = parts;
}

GArray *
grl_layout_draft (GPtrArray *layout, int net)
{
  if (layout->pdata[net] == NULL)
    layout->pdata[net] = grl_ints_new ();
  return layout->pdata[net];
}

static void
add_edge (const GrlGraph *graph, GArray *parts, GrlPart edge)
{
  const GrlLayer *layer = &graph->grid->layers[edge.site.layer];
  gboolean allowed = grl_part_is_via (edge)
                         ? (int) edge.kind - GRL_PART_VIA < layer->n_via_shapes
                         : !layer->pins_only && (edge.kind == GRL_PART_WIRE || layer->two_way);

  if (allowed && grl_graph_has_site (graph, edge.site)
      && grl_graph_far_end (graph, grl_graph_pack (graph, edge)) != GRL_NONE)
    grl_ints_add (parts, grl_graph_pack (graph, edge));
}

GPtrArray *
grl_layout_from_routing (const GrlGraph *graph, const GrlRouting *routing)
{
  const GrlGrid *grid = graph->grid;
  GPtrArray *layout = grl_layout_new (graph);

  for (int i = 0; i < grl_routing_n_wires (routing); i++)
    {
      const GrlWire *wire = grl_routing_wire (routing, i);
      GrlSite last = grl_run_end (wire->run, GRL_HIGH);

      for (GrlSite site = { 0 }; grl_grid_has_run (grid, wire->run)
                                 && grl_grid_next_in_run (grid, wire->run, &site)
                                 && !grl_site_equal (site, last);)
        add_edge (graph, grl_layout_draft (layout, wire->net),
                  (GrlPart){ grl_grid_across (grid, site) == grl_grid_across (grid, last)
                                 ? GRL_PART_WIRE
                                 : GRL_PART_JOG,
                             site });
    }
  for (int i = 0; i < grl_routing_n_vias (routing); i++)
    {
      const GrlVia *via = grl_routing_via (routing, i);

      add_edge (graph, grl_layout_draft (layout, via->net),
                (GrlPart){ GRL_PART_VIA + via->shape, via->site });
    }
  return layout;
}

GrlRouting *
grl_layout_to_routing (const GrlGraph *graph, const GPtrArray *layout)
{
  GrlRouting *routing = grl_routing_new ();

  for (int net = 0; net < graph->n_nets; net++)
    {
      const GArray *parts = layout->pdata[net];

      for (int i = 0; parts != NULL && i < grl_ints_len (parts); i++)
        if (grl_graph_part_kind (graph, grl_ints_at (parts, i)) >= GRL_PART_WIRE
            && !grl_ints_contain (graph->nets[net].given, grl_ints_at (parts, i)))
          grl_routing_add_part (routing, graph->grid, net,
                                grl_graph_unpack (graph, grl_ints_at (parts, i)));
    }
  grl_routing_tidy (routing);
  return routing;
}
