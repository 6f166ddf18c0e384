#include "solve/optimize/descent.h"

#include "solve/route/router.h"
#include "solve/sat/count.h"
#include "solve/sat/formula.h"

enum
{
  MAX_CLAUSES = 5000000,
  FIRST_SIDE = 4, /* of a window, in rows and columns */
  CONFLICTS_PER_SIDE = 500
};

/* An array of GrlTerm, in granules, for the parts that the formula is free to choose. */
static GArray *
list_costs (const GrlFormula *formula, const GrlMesh *mesh)
{
  GArray *terms = grl_terms_new ();

  for (int part = 0; part < mesh->n_parts; part++)
    if (mesh->costs[part] > 0 && ABS (grl_formula_get_literal (formula, part)) != GRL_TRUE)
      grl_terms_add (terms, grl_formula_get_literal (formula, part),
                     mesh->costs[part] / mesh->granule);
  return terms;
}

/* What the record's routing spends on those parts. */
static int
sum_spent (const GrlFormula *formula, const GrlRecord *record)
{
  int sum = 0;

  for (guint net = 0; net < record->layout->len; net++)
    {
      const GArray *parts = record->layout->pdata[net];

      for (int i = 0; i < grl_ints_len (parts); i++)
        if (ABS (grl_formula_get_literal (formula, grl_ints_at (parts, i))) != GRL_TRUE)
          sum += record->mesh->costs[grl_ints_at (parts, i)] / record->mesh->granule;
    }
  return sum;
}

static gboolean
is_countable (const GArray *terms, int most)
{
  gint64 weight = 0;

  for (guint i = 0; i < terms->len; i++)
    weight += g_array_index (terms, GrlTerm, i).weight;
  return weight * most <= MAX_CLAUSES;
}

/* The router drops the metal that hangs on nothing, and finds the line ends of the rest. */
static gboolean
take_model (GrlRecord *record, GrlRouter *router, GrlFormula *formula)
{
  g_autoptr (GPtrArray) layout = grl_formula_get_layout (formula);

  grl_router_adopt (router, layout);
  if (grl_record_offer (record, grl_router_get_layout (router)))
    return TRUE;
  grl_router_adopt (router, record->layout);
  return FALSE;
}

/* GRL_UNSAT once nothing in the window is cheaper. The router holds the record's routing. */
static GrlOutcome
descend_in (GrlRecord *record, GrlRouter *router, GrlBox window, int max_conflicts)
{
  const GrlGraph *graph = record->mesh->graph;
  GrlFormulaPlan plan = { window, grl_router_get_layout (router),
                          !grl_box_covers (window, grl_graph_extent (graph)) };
  g_autoptr (GrlFormula) formula = grl_formula_new (graph, &plan, record->budget);
  g_autoptr (GArray) terms = formula != NULL ? list_costs (formula, record->mesh) : NULL;
  g_autoptr (GArray) counter = NULL;
  GrlOutcome outcome;

  if (formula == NULL || !is_countable (terms, sum_spent (formula, record)))
    return GRL_UNKNOWN;
  counter = grl_sat_count (grl_formula_get_sat (formula), terms, sum_spent (formula, record));
  do
    {
      if (sum_spent (formula, record) == 0)
        return GRL_UNSAT;
      grl_sat_clause (grl_formula_get_sat (formula),
                      grl_count_at_most (counter, sum_spent (formula, record) - 1));
      outcome = grl_formula_solve (formula, NULL, max_conflicts, record->budget);
    }
  while (outcome == GRL_SAT && take_model (record, router, formula)
         && !grl_record_is_final (record));
  return outcome;
}

/* Windows overlap by half. Returns whether any brought something. */
static gboolean
descend_in_windows (GrlRecord *record, GrlRouter *router, int side)
{
  const GrlGrid *grid = record->mesh->graph->grid;
  int before = record->answer->cost;

  for (int row = 0; row == 0 || row + side / 2 < grid->n_rows; row += side / 2)
    for (int col = 0; (col == 0 || col + side / 2 < grid->n_cols) && !grl_record_is_final (record);
         col += side / 2)
      descend_in (record, router, (GrlBox){ col, row, col + side - 1, row + side - 1 },
                  CONFLICTS_PER_SIDE * side);
  return record->answer->cost < before;
}

/* A design's lengths are too many units for a totalizer, which counts in ones. */
void
grl_descend (GrlRecord *record)
{
  const GrlGraph *graph = record->mesh->graph;
  g_autoptr (GrlRouter) router = NULL;

  if (graph->grid->tech != NULL)
    return;
  router = grl_router_new (graph, 0);
  grl_router_adopt (router, record->layout);
  for (int side = FIRST_SIDE;
       side < MAX (graph->grid->n_rows, graph->grid->n_cols) && !grl_record_is_final (record);)
    if (!descend_in_windows (record, router, side))
      side += side / 2;

  /* This formula covers the graph, so it is exact, and asks for any cheaper routing at all. */
  if (!grl_record_is_final (record)
      && descend_in (record, router, grl_graph_extent (graph), -1) == GRL_UNSAT)
    grl_record_raise_bound (record, record->answer->cost);
}
