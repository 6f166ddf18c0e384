#include "model/cost.h"

#include "model/tech.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Large vias are the more reliable, so they cost less, and a router takes them where they fit. */
/* clang-format off */
static const GrlCostKind table[GRL_N_COSTS] = {
  [GRL_COST_WIRE] = { "wire", N_("An edge along a track"), 1 },
  [GRL_COST_JOG] = { "jog", N_("An edge across the tracks"), 1 },
  [GRL_COST_VIA] = { "via", N_("A via"), GRL_VIA_COST },
  [GRL_COST_BAR_VIA] = { "via2x1", N_("A 2×1 via"), 3 },
  [GRL_COST_SQUARE_VIA] = { "via2x2", N_("A 2×2 via"), 2 },
};
/* clang-format on */

const GrlCostKind *
grl_cost_get (GrlCostId id)
{
  g_assert (id < GRL_N_COSTS);
  return &table[id];
}

GrlCostId
grl_cost_find (const char *name)
{
  GrlCostId id = 0;

  while (id < GRL_N_COSTS && g_ascii_strcasecmp (table[id].name, name) != 0)
    id++;
  return id;
}

void
grl_costs_init (GrlCosts *self)
{
  for (GrlCostId id = 0; id < GRL_N_COSTS; id++)
    self->value[id] = table[id].initial;
}

static int
unit (const GrlGrid *grid)
{
  return grid->tech != NULL ? MAX (grl_tech_pitch (grid->tech, 1), 1) : 1;
}

static int
via_cost (const GrlCosts *costs, const GrlGrid *grid, int shape)
{
  return unit (grid) * costs->value[GRL_COST_VIA + (grid->tech == NULL ? shape : 0)];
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
    return via_cost (costs, grid, (int) part.kind - GRL_PART_VIA);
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
