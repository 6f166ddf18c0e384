#include "check/grid/occupancy.h"
#include "check/lef/inspector.h"

static GArray *
unsettled (const GrlOccupancy *occupancy)
{
  GArray *violations = g_array_new (FALSE, FALSE, sizeof (GrlViolation));

  for (guint i = 0; i < occupancy->violations->len; i++)
    if (!g_array_index (occupancy->violations, GrlViolation, i).settled)
      g_array_append_val (violations, g_array_index (occupancy->violations, GrlViolation, i));
  return violations;
}

GArray *
grl_check_routing (const GrlProblem *problem, const GrlRouting *routing)
{
  g_auto (GrlOccupancy) occupancy = { 0 };

  if (problem->grid->tech != NULL)
    return grl_check_window (problem, routing, TRUE);
  grl_occupancy_init (&occupancy, problem, routing);
  grl_occupancy_find_spacing (&occupancy);
  grl_occupancy_find_opens (&occupancy);
  return unsettled (&occupancy);
}

GArray *
grl_check_rules (const GrlProblem *problem, const GrlRouting *routing)
{
  g_auto (GrlOccupancy) occupancy = { 0 };

  if (problem->grid->tech != NULL)
    return grl_check_window (problem, routing, FALSE);
  grl_occupancy_init (&occupancy, problem, routing);
  grl_occupancy_find_spacing (&occupancy);
  return unsettled (&occupancy);
}

GArray *
grl_check_fixed (const GrlProblem *problem)
{
  g_auto (GrlOccupancy) occupancy = { 0 };

  if (problem->grid->tech != NULL)
    return grl_check_window (problem, NULL, FALSE);
  grl_occupancy_init (&occupancy, problem, NULL);
  grl_occupancy_find_spacing (&occupancy);
  return g_array_ref (occupancy.violations);
}
