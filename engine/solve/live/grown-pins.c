/* Cut each pin of the conflict's nets back to what it shares with the pin that it was. If the
 * conflict refutes that problem, then its members have no routing without a via on a part that was
 * cut off: such a part touches nothing else and no wire can reach it, so a routing with no via
 * there would serve the shorter pins too. The clause names the members, and so holds under any
 * assumptions. */
#include "solve/live/grown-pins.h"

#include "solve/reuse.h"

static void
add_vias_on (GArray *clause, const GrlFormula *formula, GrlRun run, GrlRun except)
{
  const GrlGraph *graph = grl_formula_get_graph (formula);

  for (GrlSite site = { 0 }; grl_grid_next_in_run (graph->grid, run, &site);)
    if (!grl_run_holds (except, site) && grl_graph_has_site (graph, site))
      grl_ints_add (clause, grl_formula_get_literal (
                                formula, grl_graph_pack (graph, (GrlPart){ GRL_PART_VIA, site })));
}

void
grl_formula_recall_conflict (GrlFormula *formula, const GrlAnswer *before)
{
  const GrlGraph *graph = grl_formula_get_graph (formula);
  g_autoptr (GrlProblem) shorter = NULL;
  g_autoptr (GArray) clause = grl_ints_new ();
  g_autoptr (GArray) members = NULL;

  g_assert (graph->grid->tech == NULL && graph->question == GRL_QUESTION_WHOLE);
  g_assert (grl_box_covers (grl_formula_get_window (formula), grl_graph_extent (graph)));
  if (before == NULL || before->conflict == NULL
      || grl_conflict_question (before->conflict) != GRL_QUESTION_WHOLE)
    return;
  shorter = grl_problem_copy (graph->problem);
  for (int i = 0; i < MIN (grl_problem_n_pins (shorter), grl_problem_n_pins (before->problem)); i++)
    {
      const GrlPin *pin = grl_problem_pin (graph->problem, i);
      GrlBox both = grl_box_intersection (
          grl_run_extent (pin->run), grl_run_extent (grl_problem_pin (before->problem, i)->run));
      GrlRun shared = { pin->run.layer, both.y0, both.x0, both.y1, both.x1 };

      if (!grl_ints_contain (before->conflict->nets, pin->net) || grl_box_is_empty (both)
          || !grl_pin_only_takes_vias (graph->problem, i))
        continue;
      add_vias_on (clause, formula, pin->run, shared);
      grl_problem_change_pin (shorter, i)->run = shared;
    }
  if (!grl_reuse_keeps_verdict (before, shorter))
    return;
  members = grl_conflict_causes (before->conflict);
  for (guint i = 0; i < members->len; i++)
    grl_ints_add (clause, -grl_formula_get_selector (formula, grl_causes_at (members, i)));
  grl_sat_add (grl_formula_get_sat (formula), grl_ints_data (clause), grl_ints_len (clause));
}
