#include "design/access/row.h"

#include "check/check.h"
#include "model/tech/real.h"
#include "solve/decide.h"
#include "solve/exact/exact.h"
#include "solve/exact/search.h"
#include "solve/solve.h"

#include <glib/gi18n-lib.h>

#define MOST_NAMES 6

/* The access question passes over a pin that lies between all sites. */
static gboolean
reaches_all (const GrlProblem *problem, const GrlRouting *routing)
{
  for (int net = 0, via = 0; net < grl_problem_n_nets (problem); net++)
    {
      while (via < grl_routing_n_vias (routing) && grl_routing_via (routing, via)->net < net)
        via++;
      if (via == grl_routing_n_vias (routing) || grl_routing_via (routing, via)->net != net)
        return FALSE;
    }
  return TRUE;
}

static GrlReach
accept (const GrlProblem *problem, const GrlRouting *routing, gboolean off_grid)
{
  g_autoptr (GArray) violations = grl_check_rules (problem, routing);
  GrlReach reach = { GRL_SAT, NULL, off_grid };

  if (violations->len > 0)
    return (GrlReach){ GRL_UNKNOWN };
  if (!reaches_all (problem, routing))
    return (GrlReach){ GRL_UNSAT };
  grl_routing_add_shapes (routing, problem->grid, reach.metal = grl_shapes_new ());
  return reach;
}

GrlReach
grl_reach_pins (const GrlProblem *problem, GrlLinear *linear, const GrlBudget *budget)
{
  g_autoptr (GrlDecision) decision = grl_decision_new (problem, GRL_QUESTION_ACCESS, NULL);
  g_autoptr (GrlRouting) routing = NULL;
  g_auto (GrlExactRouting) exact = { GRL_UNKNOWN };

  if (grl_decision_pursue (decision, GRL_ALL_STAGES, budget) == GRL_SAT)
    return accept (problem, routing = grl_decision_get_routing (decision), FALSE);
  if (decision->outcome == GRL_UNKNOWN || linear == NULL
      || !grl_causes_concern_ends (decision->core))
    return (GrlReach){ decision->outcome };
  exact = grl_route_exactly (problem, GRL_QUESTION_ACCESS, linear, budget);
  if (exact.outcome == GRL_SAT)
    return accept (exact.problem, exact.routing, TRUE);
  return (GrlReach){ exact.outcome };
}

void
grl_reach_clear (GrlReach *self)
{
  g_clear_pointer (&self->metal, g_array_unref);
}

static void
add_name (GPtrArray *names, const char *name)
{
  if (!g_ptr_array_find_with_equal_func (names, name, g_str_equal, NULL))
    g_ptr_array_add (names, g_strdup (name));
}

static char *
list_pins (const GrlProblem *problem, const GrlConflict *conflict)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);

  for (int i = 0; i < grl_ints_len (conflict->nets); i++)
    add_name (names, grl_problem_net (problem, grl_ints_at (conflict->nets, i))->name);
  return grl_text_list (names, MOST_NAMES);
}

static char *
list_obstacles (const GrlProblem *problem, const GrlConflict *conflict)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);

  for (int i = 0; i < grl_ints_len (conflict->obstacles); i++)
    {
      const GrlFixed *fixed = grl_problem_fixed (problem, grl_ints_at (conflict->obstacles, i));
      g_autofree char *name =
          g_strdup_printf ("%s (%s)", fixed->name,
                           grl_tech_plane_name (problem->grid->tech, grl_fixed_plane (fixed)));

      add_name (names, name);
    }
  return names->len > 0 ? grl_text_list (names, MOST_NAMES) : NULL;
}

static char *
list_rules (const GrlConflict *conflict)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);

  for (GrlRuleId rule = 0; rule < GRL_N_RULES; rule++)
    if (conflict->rules & GRL_RULE_BIT (rule))
      add_name (names, grl_rule_get (rule)->name);
  return names->len > 0 ? grl_text_list (names, MOST_NAMES) : NULL;
}

/* The conflict's own sentence gives places in the design, which nobody else has seen. */
static char *
describe (const GrlProblem *problem, const GrlConflict *conflict)
{
  g_autofree char *pins = list_pins (problem, conflict);
  g_autofree char *obstacles = list_obstacles (problem, conflict);
  g_autofree char *rules = list_rules (conflict);
  GString *text = g_string_new (NULL);

  g_string_printf (text,
                   conflict->nets->len == 1 ? _ ("Pin %s cannot get a via and a wire.")
                                            : _ ("Pins %s cannot each get a via and a wire."),
                   pins);
  if (obstacles != NULL)
    g_string_append_printf (g_string_append_c (text, ' '), _ ("In the way: %s."), obstacles);
  if (rules != NULL)
    g_string_append_printf (g_string_append_c (text, ' '), _ ("Rules: %s."), rules);
  return g_string_free (text, FALSE);
}

char *
grl_explain_unreached (const GrlProblem *problem, GArray *nets, const GrlBudget *budget)
{
  g_autoptr (GrlAnswer) on_grid = grl_solve (problem, NULL, budget);
  g_autoptr (GrlAnswer) answer = grl_answer_refine (on_grid, budget);

  if (answer->conflict == NULL)
    return NULL;
  if (nets != NULL)
    g_array_append_vals (nets, answer->conflict->nets->data, answer->conflict->nets->len);
  return describe (answer->problem, answer->conflict);
}
