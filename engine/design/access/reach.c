#include "design/access/row.h"

#include "base/ints.h"
#include "base/string-list.h"
#include "model/tech/real.h"
#include "solve/options.h"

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

GrlReach
grl_reach_pins (const GrlProblem *problem, GrlNewSites new_sites, GrlLinear *linear,
                const GrlBudget *budget)
{
  GrlSolveOptions options = { .scope = GRL_SCOPE_ACCESS_ONLY,
                              .detail = GRL_DETAIL_VERDICT,
                              .new_sites = new_sites,
                              .linear = linear };
  g_autoptr (GrlAnswer) answer = grl_solve_with (problem, &options, budget);
  GrlReach reach = { GRL_SAT, NULL, g_strcmp0 (answer->method, GRL_METHOD_LINE_ENDS) == 0 };

  if (answer->verdict == GRL_VERDICT_UNKNOWN)
    return (GrlReach){ GRL_UNKNOWN };
  if (answer->routing == NULL || !reaches_all (problem, answer->routing))
    return (GrlReach){ GRL_UNSAT };
  grl_routing_add_shapes (answer->routing, answer->problem->grid, reach.metal = grl_shapes_new ());
  return reach;
}

void
grl_reach_clear (GrlReach *self)
{
  g_clear_pointer (&self->metal, g_array_unref);
}

static char *
list_pins (const GrlProblem *problem, const GrlConflict *conflict)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);

  for (int i = 0; i < grl_ints_len (conflict->nets); i++)
    grl_strings_add_once (names, grl_problem_net (problem, grl_ints_at (conflict->nets, i))->name);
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

      grl_strings_add_once (names, name);
    }
  return names->len > 0 ? grl_text_list (names, MOST_NAMES) : NULL;
}

static char *
list_rules (const GrlConflict *conflict)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);

  for (GrlRuleId rule = 0; rule < GRL_N_RULES; rule++)
    if (conflict->rules & GRL_RULE_BIT (rule))
      grl_strings_add_once (names, grl_rule_get (rule)->name);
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
  g_autoptr (GrlAnswer) answer = grl_solve (problem, NULL, budget);

  if (answer->conflict == NULL)
    return NULL;
  if (nets != NULL)
    g_array_append_vals (nets, answer->conflict->nets->data, answer->conflict->nets->len);
  return describe (answer->problem, answer->conflict);
}
