#include "optimize/descent.h"

#include "route/router.h"
#include "sat/count.h"
#include "sat/formula.h"

#define MAX_CLAUSES 5000000

/* An array of GrlTerm, in granules. */
static GArray *
list_costs (const GrlFormula *formula, const GrlMesh *mesh)
{
  GArray *terms = grl_terms_new ();

  for (int part = 0; part < mesh->n_parts; part++)
    if (mesh->costs[part] > 0 && grl_formula_get_literal (formula, part) != GRL_FALSE)
      grl_terms_add (terms, grl_formula_get_literal (formula, part),
                     mesh->costs[part] / mesh->granule);
  return terms;
}

static gboolean
is_countable (const GrlMesh *mesh, int most)
{
  gint64 weight = 0;

  for (int part = 0; part < mesh->n_parts; part++)
    weight += mesh->costs[part] / mesh->granule;
  return weight * most <= MAX_CLAUSES;
}

/* The router drops the metal that hangs on nothing, and the detours. */
static gboolean
take_model (GrlRecord *record, GrlFormula *formula)
{
  g_autoptr (GPtrArray) layout = grl_formula_get_layout (formula);
  int before = record->answer->cost;

  grl_record_offer (record, layout);
  grl_record_offer_mended (record, layout);
  return record->answer->cost < before;
}

void
grl_descend (GrlRecord *record)
{
  const GrlMesh *mesh = record->mesh;
  GrlFormulaPlan plan = { grl_graph_extent (mesh->graph), record->layout };
  int most = record->answer->cost / mesh->granule;
  g_autoptr (GrlFormula) formula = NULL;
  g_autoptr (GArray) terms = NULL;
  g_autoptr (GArray) counter = NULL;
  GrlOutcome outcome;

  if (is_countable (mesh, most))
    formula = grl_formula_new (mesh->graph, &plan, record->budget);
  if (formula == NULL)
    return;
  terms = list_costs (formula, mesh);
  counter = grl_sat_count (grl_formula_get_sat (formula), terms, most);
  do
    {
      grl_sat_clause (grl_formula_get_sat (formula),
                      grl_count_at_most (counter, (record->answer->cost - 1) / mesh->granule));
      outcome = grl_formula_solve (formula, NULL, -1, record->budget);
    }
  while (outcome == GRL_SAT && take_model (record, formula) && !grl_record_is_final (record));
  if (outcome == GRL_UNSAT)
    grl_record_raise_bound (record, record->answer->cost);
}
