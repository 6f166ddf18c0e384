#include "solve/nearby.h"

#include "check/check.h"
#include "solve/decide.h"

enum
{
  REACH = 16,   /* columns and rows around a changed net that its new route may need */
  MOST_NEAR = 3 /* with more than one net in so many near, the whole clip is as quick */
};

/* Grows each net's extent by its pins and its routing. */
static void
measure_nets (const GrlProblem *problem, const GrlRouting *routing, GrlBox *extents)
{
  for (int i = 0; i < grl_problem_n_pins (problem); i++)
    {
      const GrlPin *pin = grl_problem_pin (problem, i);

      if (pin->net != GRL_NONE)
        extents[pin->net] = grl_box_union (extents[pin->net], grl_run_extent (pin->run));
    }
  for (int i = 0; i < grl_routing_n_wires (routing); i++)
    {
      const GrlWire *wire = grl_routing_wire (routing, i);

      extents[wire->net] = grl_box_union (extents[wire->net], grl_run_extent (wire->run));
    }
}

static GrlBox
changed_area (const GrlProblem *before, const GrlProblem *after, const GrlBox *extents)
{
  GrlBox area = GRL_BOX_EMPTY;

  for (int i = 0; i < grl_problem_n_pins (after); i++)
    {
      const GrlPin *pin = grl_problem_pin (after, i), *was = grl_problem_pin (before, i);

      if (pin->net != was->net)
        return grl_grid_extent (after->grid);
      if (pin->net != GRL_NONE && (pin->off != was->off || !grl_run_equal (pin->run, was->run)))
        area = grl_box_union (area, extents[pin->net]);
    }
  return grl_box_grow (area, REACH);
}

/* The problem with the far nets switched off, or NULL if too few are far. */
static GrlProblem *
near_part (const GrlAnswer *before, const GrlProblem *problem)
{
  int n_nets = grl_problem_n_nets (problem), n_near = 0;
  g_autofree GrlBox *extents = g_new (GrlBox, n_nets);
  g_autoptr (GrlProblem) part = grl_problem_copy (problem);
  GrlBox area;

  for (int net = 0; net < n_nets; net++)
    extents[net] = GRL_BOX_EMPTY;
  measure_nets (problem, before->routing, extents);
  area = changed_area (before->problem, problem, extents);
  for (int net = 0; net < n_nets; net++)
    if (grl_box_touches (area, extents[net]))
      n_near++;
    else
      grl_problem_change_net (part, net)->off = TRUE;
  return MOST_NEAR * n_near < n_nets ? g_steal_pointer (&part) : NULL;
}

/* Adds the metal of the nets that are off in `part`, or of those that are not. */
static void
copy_nets (GrlRouting *to, const GrlRouting *from, const GrlProblem *part, gboolean off)
{
  for (int i = 0; i < grl_routing_n_wires (from); i++)
    if (grl_problem_net (part, grl_routing_wire (from, i)->net)->off == off)
      g_array_append_vals (to->wires, grl_routing_wire (from, i), 1);
  for (int i = 0; i < grl_routing_n_vias (from); i++)
    if (grl_problem_net (part, grl_routing_via (from, i)->net)->off == off)
      g_array_append_vals (to->vias, grl_routing_via (from, i), 1);
}

/* The far nets are left out of the search, so it may run over them. Nothing rests on their being
 * far: the checker judges the joined routing, and a failure here refutes nothing. */
GrlRouting *
grl_reroute_nearby (const GrlAnswer *before, const GrlProblem *problem, const char **method,
                    const GrlBudget *budget)
{
  g_autoptr (GrlProblem) part = NULL;
  g_autoptr (GrlRouting) start = grl_routing_new ();
  g_autoptr (GrlRouting) routing = NULL;
  g_autoptr (GrlDecision) decision = NULL;
  g_autoptr (GArray) violations = NULL;

  g_assert (before->routing != NULL && problem->nets->len == before->problem->nets->len);
  if (problem->grid->tech == NULL && problem->pins->len == before->problem->pins->len)
    part = near_part (before, problem);
  if (part == NULL)
    return NULL;
  copy_nets (start, before->routing, part, FALSE);
  decision = grl_decision_new (part, GRL_QUESTION_WHOLE, start);
  if (grl_decision_pursue (decision, 1, budget) != GRL_SAT)
    return NULL;
  grl_router_tidy (decision->router, FALSE, budget);
  routing = grl_decision_get_routing (decision);
  copy_nets (routing, before->routing, part, TRUE);
  grl_routing_tidy (routing);
  violations = grl_check_routing (problem, routing);
  *method = decision->method;
  return violations->len == 0 ? g_steal_pointer (&routing) : NULL;
}
