#include "model/routing.h"

#include "base/outline.h"
GrlRouting *
grl_routing_new (void)
{
  GrlRouting *self = g_atomic_rc_box_new0 (GrlRouting);

  self->wires = g_array_new (FALSE, FALSE, sizeof (GrlWire));
  self->vias = g_array_new (FALSE, FALSE, sizeof (GrlVia));
  return self;
}

GrlRouting *
grl_routing_ref (const GrlRouting *self)
{
  return g_atomic_rc_box_acquire ((GrlRouting *) self);
}

static void
clear (gpointer data)
{
  GrlRouting *self = data;

  g_array_unref (self->wires);
  g_array_unref (self->vias);
}

void
grl_routing_unref (GrlRouting *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

void
grl_routing_add_wire (GrlRouting *self, int net, GrlRun run)
{
  GrlWire wire = { net, run };

  g_array_append_val (self->wires, wire);
}

void
grl_routing_add_via (GrlRouting *self, int net, GrlSite site, int shape)
{
  GrlVia via = { net, site, shape };

  g_array_append_val (self->vias, via);
}

void
grl_routing_add_part (GrlRouting *self, const GrlGrid *grid, int net, GrlPart part)
{
  GrlSite end = part.site;

  if (grl_part_is_via (part))
    grl_routing_add_via (self, net, part.site, (int) part.kind - GRL_PART_VIA);
  else if ((part.kind == GRL_PART_WIRE && grl_grid_step_along (grid, &end, GRL_HIGH))
           || (part.kind == GRL_PART_JOG && grl_grid_step_across (grid, &end, GRL_HIGH)))
    grl_routing_add_wire (self, net, grl_run_between (part.site, end));
}

static int
first_difference (const int *differences, int n)
{
  for (int i = 0; i < n; i++)
    if (differences[i] != 0)
      return differences[i];
  return 0;
}

static gboolean
is_upright (const GrlWire *wire)
{
  return wire->run.row0 != wire->run.row1;
}

/* Wires of one net and track end up side by side, low to high. */
static int
compare_wires (gconstpointer left, gconstpointer right)
{
  const GrlWire *a = left, *b = right;
  int rows = a->run.row0 - b->run.row0, cols = a->run.col0 - b->run.col0;

  return first_difference ((int[]){ a->net - b->net, a->run.layer - b->run.layer,
                                    is_upright (a) - is_upright (b), is_upright (a) ? cols : rows,
                                    is_upright (a) ? rows : cols },
                           5);
}

static int
compare_vias (gconstpointer left, gconstpointer right)
{
  const GrlVia *a = left, *b = right;

  return first_difference ((int[]){ a->net - b->net, a->site.layer - b->site.layer,
                                    a->site.row - b->site.row, a->site.col - b->site.col },
                           4);
}

void
grl_routing_tidy (GrlRouting *self)
{
  GrlWire *last = NULL;
  guint kept = 0;

  g_array_sort (self->wires, compare_wires);
  g_array_sort (self->vias, compare_vias);
  for (int i = 0; i < grl_routing_n_wires (self); i++)
    {
      GrlWire wire = *grl_routing_wire (self, i);

      if (last != NULL && last->net == wire.net && is_upright (last) == is_upright (&wire)
          && grl_run_holds (last->run, grl_run_end (wire.run, GRL_LOW)))
        {
          last->run.row1 = MAX (last->run.row1, wire.run.row1);
          last->run.col1 = MAX (last->run.col1, wire.run.col1);
        }
      else
        {
          last = &g_array_index (self->wires, GrlWire, kept++);
          *last = wire;
        }
    }
  g_array_set_size (self->wires, kept);
}

static int
sum_costs (const GrlRouting *self, const GrlGrid *grid, const GrlCosts *costs)
{
  int cost = 0;

  for (int i = 0; i < grl_routing_n_vias (self); i++)
    {
      const GrlVia *via = grl_routing_via (self, i);

      cost += grl_part_cost (costs, grid, (GrlPart){ GRL_PART_VIA + via->shape, via->site });
    }
  for (int i = 0; i < grl_routing_n_wires (self); i++)
    {
      const GrlWire *wire = grl_routing_wire (self, i);
      GrlPart edge = { is_upright (wire) == grl_grid_is_horizontal (grid, wire->run.layer)
                           ? GRL_PART_JOG
                           : GRL_PART_WIRE };

      /* In a window, edges cost by their lengths, which add up to the wire's. */
      if (grid->tech != NULL)
        cost += grl_box_length (grl_grid_run_box (grid, wire->run))
                * costs->value[edge.kind == GRL_PART_JOG ? GRL_COST_JOG : GRL_COST_WIRE];
      else
        while (grl_grid_next_in_run (grid, wire->run, &edge.site)
               && !grl_site_equal (edge.site, grl_run_end (wire->run, GRL_HIGH)))
          cost += grl_part_cost (costs, grid, edge);
    }
  return cost;
}

int
grl_routing_cost (const GrlRouting *self, const GrlProblem *problem)
{
  return sum_costs (self, problem->grid, &problem->costs);
}

int
grl_routing_length (const GrlRouting *self, const GrlGrid *grid)
{
  return sum_costs (self, grid, &(GrlCosts){ { [GRL_COST_WIRE] = 1, [GRL_COST_JOG] = 1 } });
}
