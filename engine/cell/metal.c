#include "cell/metal.h"

#include "cell/native.h"

static GrlGrid *
merge_m1 (const GrlGrid *own)
{
  GrlGrid *grid = grl_grid_copy (own, GRL_N_CELL_LAYERS - 1, NULL);
  GrlLayer *m1 = &grid->layers[GRL_LAYER_M0], *m2 = &grid->layers[GRL_LAYER_M1];

  m1->two_way = TRUE;
  g_free (m2->name);
  m2->name = g_strdup (own->layers[GRL_LAYER_M2].name);
  m2->direction = GRL_HORIZONTAL;
  m2->pitch = own->layers[GRL_LAYER_M2].pitch;
  for (int row = 0; row < grid->n_rows; row++)
    {
      m1->has_row[row] = !grl_grid_is_rail (grid, row);
      m2->has_row[row] = own->layers[GRL_LAYER_M2].has_row[row];
    }
  return grid;
}

GrlCellMetal
grl_cell_metal_make (const GrlCellLayout *layout)
{
  const GrlProblem *own = layout->frame.problem;
  g_autoptr (GrlGrid) grid = NULL;
  GrlCellMetal self;

  if (!grl_cell_spec_is_native (layout->spec))
    return (GrlCellMetal){ grl_problem_ref (own), grl_routing_ref (layout->routing) };
  grid = merge_m1 (own->grid);
  self = (GrlCellMetal){ grl_problem_new (grid, own->name), grl_routing_new (), TRUE };
  for (int i = 0; i < grl_problem_n_nets (own); i++)
    grl_problem_add_net (
        self.problem, (GrlNet){ grl_problem_keep (self.problem, grl_problem_net (own, i)->name) });
  for (int i = 0; i < grl_routing_n_wires (layout->routing); i++)
    {
      const GrlWire *wire = grl_routing_wire (layout->routing, i);

      grl_routing_add_wire (self.routing, wire->net, grl_cell_metal_run (&self, wire->run));
    }
  for (int i = 0; i < grl_routing_n_vias (layout->routing); i++)
    {
      const GrlVia *via = grl_routing_via (layout->routing, i);
      GrlRun foot = grl_cell_metal_run (&self, grl_run_between (via->site, via->site));

      if (!grl_via_is_bend (layout->spec, via->site))
        grl_routing_add_via (self.routing, via->net, grl_run_end (foot, GRL_LOW), via->shape);
    }
  return self;
}

void
grl_cell_metal_clear (GrlCellMetal *self)
{
  grl_problem_unref (self->problem);
  grl_routing_unref (self->routing);
}
