/* What a routing costs. The engine counts in whole numbers: on a clip those that users see, and on
 * a window of a design database units, which users see as pitches of the lowest routing layer. */
#pragma once

#include "model/part.h"

#define GRL_VIA_COST 4
#define GRL_MAX_COST 100

typedef enum
{
  GRL_COST_WIRE,
  GRL_COST_JOG,
  GRL_COST_VIA,
  GRL_COST_BAR_VIA,
  GRL_COST_SQUARE_VIA,
  GRL_N_COSTS
} GrlCostId;

/* A plain value. Each is from 1 to GRL_MAX_COST. */
typedef struct
{
  int value[GRL_N_COSTS];
} GrlCosts;

/* In documents. */
const char *grl_cost_name (GrlCostId id);

int grl_cost_initial (GrlCostId id);
void grl_costs_init (GrlCosts *self);

/* Of a wire, jog or via. Other parts are free. */
int grl_part_cost (const GrlCosts *costs, const GrlGrid *grid, GrlPart part);

/* A cost as users see it, to three decimal places. */
double grl_cost_value (const GrlGrid *grid, int cost);
