#include "support/exact.h"

#include "solve/sat/formula.h"
#include "solve/sat/ranked.h"

static gboolean
is_given (const GrlGraph *graph, int part)
{
  for (int net = 0; net < graph->n_nets; net++)
    if (grl_ints_contain (graph->nets[net].given, part))
      return TRUE;
  return FALSE;
}

static GArray *
list_costs (const GrlGraph *graph, const GrlFormula *formula)
{
  GArray *terms = grl_terms_new ();

  for (int part = 0; part < graph->n_vertices * graph->n_kinds; part++)
    if (grl_graph_part_kind (graph, part) >= GRL_PART_WIRE
        && grl_formula_get_literal (formula, part) != GRL_FALSE && !is_given (graph, part))
      grl_terms_add (
          terms, grl_formula_get_literal (formula, part),
          grl_part_cost (&graph->problem->costs, graph->grid, grl_graph_unpack (graph, part)));
  return terms;
}

TestOptimum
test_minimise_by_sat (const GrlProblem *problem, const GrlBudget *budget)
{
  g_autoptr (GrlGraph) graph = grl_graph_new (problem, GRL_QUESTION_WHOLE);
  g_autoptr (GrlFormula) formula =
      grl_formula_new (graph, &(GrlFormulaPlan){ grl_graph_extent (graph) }, NULL);
  g_autoptr (GArray) terms = list_costs (graph, formula);
  g_autoptr (GArray) counter = NULL;
  GrlSat *sat = grl_formula_get_sat (formula);
  GrlOutcome outcome;
  int cost = GRL_NONE;

  while ((outcome = grl_formula_solve (formula, NULL, -1, budget)) == GRL_SAT
         && (cost = grl_sat_sum (sat, terms)) > 0)
    {
      if (counter == NULL)
        counter = grl_sat_count (sat, terms, cost);
      grl_sat_clause (sat, grl_count_at_most (counter, cost - 1));
    }
  return (TestOptimum){ outcome != GRL_UNKNOWN, cost };
}

/* The formula leaves its nets, pins, obstacles and rules to be assumed. */
static void
require_all (GrlFormula *formula, const GrlProblem *problem)
{
  const int counts[GRL_N_CAUSE_KINDS] = { [GRL_CAUSE_PIN] = grl_problem_n_pins (problem),
                                          [GRL_CAUSE_NET] = grl_problem_n_nets (problem),
                                          [GRL_CAUSE_OBSTACLE] = grl_problem_n_fixed (problem),
                                          [GRL_CAUSE_RULE] = GRL_N_RULES };

  for (GrlCause cause = { 0 }; cause.kind < GRL_N_CAUSE_KINDS; cause.kind++)
    for (cause.index = 0; cause.index < counts[cause.kind]; cause.index++)
      grl_sat_clause (grl_formula_get_sat (formula), grl_formula_get_selector (formula, cause));
}

TestOptimum
test_minimise_by_z3 (const GrlProblem *problem, const GrlBudget *budget)
{
  g_autoptr (GrlGraph) graph = grl_graph_new (problem, GRL_QUESTION_WHOLE);
  g_autoptr (GArray) clauses = grl_ints_new ();
  g_autoptr (GrlFormula) formula = grl_formula_new (
      graph, &(GrlFormulaPlan){ grl_graph_extent (graph), .record = clauses }, NULL);
  g_autoptr (GArray) terms = list_costs (graph, formula);
  TestOptimum optimum;
  GrlRanked ranked;

  require_all (formula, problem);
  ranked = grl_ranked_minimize (clauses, grl_sat_get_n_vars (grl_formula_get_sat (formula)), &terms,
                                1, budget);
  optimum = (TestOptimum){ ranked.n_optimal == 1 || ranked.outcome == GRL_UNSAT,
                           ranked.model != NULL ? 0 : GRL_NONE };
  for (guint i = 0; ranked.model != NULL && i < terms->len; i++)
    if (grl_ranked_value (&ranked, g_array_index (terms, GrlTerm, i).literal))
      optimum.cost += g_array_index (terms, GrlTerm, i).weight;
  g_free (ranked.model);
  return optimum;
}
