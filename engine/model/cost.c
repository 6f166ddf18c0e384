#include "model/cost.h"

#include "model/tech/tech.h"
#include "model/via.h"

#include <math.h>

/* Large vias are the more reliable, so they cost less, and a router takes them where they fit. */
static const struct
{
  const char *name;
  int initial;
} table[GRL_N_COSTS] = {
  [GRL_COST_WIRE] = { "wire", 1 },          [GRL_COST_JOG] = { "jog", 1 },
  [GRL_COST_VIA] = { "via", GRL_VIA_COST }, [GRL_COST_BAR_VIA] = { "via2x1", 3 },
  [GRL_COST_SQUARE_VIA] = { "via2x2", 2 },
};

const char *
grl_cost_name (GrlCostId id)
{
  return table[id].name;
}

int
grl_cost_initial (GrlCostId id)
{
  return table[id].initial;
}

void
grl_costs_init (GrlCosts *self)
{
  for (GrlCostId id = 0; id < GRL_N_COSTS; id++)
    self->value[id] = grl_cost_initial (id);
}

static int
unit (const GrlGrid *grid)
{
  return grid->tech != NULL ? MAX (grl_tech_pitch (grid->tech, 1), 1) : 1;
}

/* On a clip an edge counts once, even where it crosses a wide rail. */
static int
length (const GrlGrid *grid, GrlPart edge)
{
  GrlSite end = edge.site;

  if (grid->tech == NULL)
    return 1;
  if (edge.kind == GRL_PART_JOG)
    grl_grid_step_across (grid, &end, GRL_HIGH);
  else
    grl_grid_step_along (grid, &end, GRL_HIGH);
  return grid->x[end.col] - grid->x[edge.site.col] + grid->y[end.row] - grid->y[edge.site.row];
}

int
grl_part_cost (const GrlCosts *costs, const GrlGrid *grid, GrlPart part)
{
  if (grl_part_is_via (part))
    return unit (grid) * costs->value[GRL_COST_VIA + grl_via_shape (grid, part)];
  if (part.kind < GRL_PART_WIRE)
    return 0;
  return length (grid, part)
         * costs->value[part.kind == GRL_PART_JOG ? GRL_COST_JOG : GRL_COST_WIRE];
}

double
grl_cost_value (const GrlGrid *grid, int cost)
{
  return round (1000.0 * cost / unit (grid)) / 1000;
}
