#include "check/lef/inspector.h"
#include "check/grid/occupancy.h"

static GArray *
unsettled (const GrlSheet *sheet)
{
  GArray *violations = g_array_new (FALSE, FALSE, sizeof (GrlViolation));

  for (guint i = 0; i < sheet->violations->len; i++)
    if (!g_array_index (sheet->violations, GrlViolation, i).settled)
      g_array_append_val (violations, g_array_index (sheet->violations, GrlViolation, i));
  return violations;
}

GArray *
grl_check_routing (const GrlProblem *problem, const GrlRouting *routing)
{
  g_auto (GrlSheet) sheet = { 0 };

  if (problem->grid->tech != NULL)
    return grl_check_window (problem, routing, TRUE);
  grl_sheet_init (&sheet, problem, routing);
  grl_sheet_find_spacing (&sheet);
  grl_sheet_find_opens (&sheet);
  return unsettled (&sheet);
}

GArray *
grl_check_rules (const GrlProblem *problem, const GrlRouting *routing)
{
  g_auto (GrlSheet) sheet = { 0 };

  if (problem->grid->tech != NULL)
    return grl_check_window (problem, routing, FALSE);
  grl_sheet_init (&sheet, problem, routing);
  grl_sheet_find_spacing (&sheet);
  return unsettled (&sheet);
}

GArray *
grl_check_fixed (const GrlProblem *problem)
{
  g_auto (GrlSheet) sheet = { 0 };

  if (problem->grid->tech != NULL)
    return grl_check_window (problem, NULL, FALSE);
  grl_sheet_init (&sheet, problem, NULL);
  grl_sheet_find_spacing (&sheet);
  return g_array_ref (sheet.violations);
}
