#include "solve/exact/exact.h"

#include "model/tech/real.h"
#include "solve/exact/search.h"
#include "solve/solve.h"

#include <glib/gi18n-lib.h>

/* Each round fixes one conflict, and may bring another to light. */
#define MOST_ROUNDS 12

static GrlSite
carry_site (GrlSite site, const GrlGrid *from, const GrlGrid *to)
{
  return grl_grid_site_near (to, site.layer, (GrlPoint){ from->x[site.col], from->y[site.row] });
}

GrlRouting *
grl_routing_carry (const GrlRouting *routing, const GrlGrid *from, const GrlGrid *to)
{
  GrlRouting *carried = grl_routing_new ();

  for (int i = 0; i < grl_routing_n_wires (routing); i++)
    {
      const GrlWire *wire = grl_routing_wire (routing, i);

      grl_routing_add_wire (
          carried, wire->net,
          grl_run_between (carry_site (grl_run_end (wire->run, GRL_LOW), from, to),
                           carry_site (grl_run_end (wire->run, GRL_HIGH), from, to)));
    }
  for (int i = 0; i < grl_routing_n_vias (routing); i++)
    {
      const GrlVia *via = grl_routing_via (routing, i);

      grl_routing_add_via (carried, via->net, carry_site (via->site, from, to), via->shape);
    }
  return carried;
}

/* Only the nets that have been in a conflict are routed, but among all that is in the way. */
static GrlProblem *
narrow (const GrlProblem *problem, GrlQuestion question, const GArray *members)
{
  g_autoptr (GArray) causes = g_array_copy ((GArray *) members);
  GrlProblem *part;

  for (int i = 0; i < grl_problem_n_fixed (problem); i++)
    if (!grl_problem_fixed (problem, i)->off)
      grl_causes_add (causes, GRL_CAUSE_OBSTACLE, i);
  part = grl_problem_restrict (problem, question, causes);
  part->rules = problem->rules;
  return part;
}

/* The problem with sites for ends that fix the answer's conflict, or NULL. */
static GrlProblem *
repair (const GrlAnswer *answer, GArray *members, GrlLinear *linear, const GrlBudget *budget)
{
  GrlQuestion question = grl_conflict_question (answer->conflict);
  g_autoptr (GArray) causes = grl_conflict_causes (answer->conflict);
  g_autoptr (GrlProblem) part = NULL;
  g_autoptr (GrlProblem) finer = NULL;
  g_auto (GrlExactRouting) found = { GRL_UNKNOWN };

  if (!grl_causes_concern_ends (causes))
    return NULL;
  grl_budget_report (budget, _ ("Trying line ends off the grid"), -1);
  g_array_append_vals (members, causes->data, causes->len);
  part = narrow (answer->problem, question, members);
  found = grl_route_exactly (part, question, linear, budget);
  if (found.outcome != GRL_SAT)
    return NULL;
  finer = grl_problem_copy (answer->problem);
  if (!grl_problem_add_sites (finer, found.points, NULL) || finer->grid == answer->problem->grid)
    return NULL;
  return g_steal_pointer (&finer);
}

static void
add_note (GrlProblem *problem, const char *before)
{
  g_autofree char *notes = g_strconcat (before ? before : "", before ? " " : "",
                                        _ ("The tracks alone leave a conflict that only line ends "
                                           "off the grid fix, so sites were added for those."),
                                        NULL);

  problem->notes = grl_problem_keep (problem, notes);
}

GrlAnswer *
grl_answer_refine (const GrlAnswer *answer, const GrlBudget *budget)
{
  gint64 start = g_get_monotonic_time ();
  g_autoptr (GrlLinear) linear = grl_linear_new ();
  g_autoptr (GArray) members = grl_causes_new ();
  GrlAnswer *latest = grl_answer_ref (answer);

  for (int round = 0;
       round < MOST_ROUNDS && answer->problem->grid->tech != NULL && latest->conflict != NULL;
       round++)
    {
      g_autoptr (GrlProblem) finer = repair (latest, members, linear, budget);

      if (finer == NULL)
        break;
      add_note (finer, answer->problem->notes);
      grl_answer_unref (latest);
      latest = grl_solve (finer, NULL, budget);
      if (latest->verdict == GRL_VERDICT_ROUTABLE)
        latest->method = "line-ends";
    }
  if (latest != answer)
    latest->ms = answer->ms + (double) (g_get_monotonic_time () - start) / G_TIME_SPAN_MILLISECOND;
  return latest;
}
