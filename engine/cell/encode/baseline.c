#include "cell/encode/baseline.h"

#include "base/ints.h"
#include "cell/native.h"
#include "cell/polish.h"
#include "solve/sat/ranked.h"

/* The optimiser needs a widest cell to choose from; it gets this much over the lower bound. */
#define SLACK 1

static gboolean
ranked_value (gpointer ranked, int literal)
{
  return grl_ranked_value (ranked, literal);
}

static GrlOutcome
optimize (GrlSynthesis *self, const GrlFolding *folding, int width, const GrlBudget *budget)
{
  g_autoptr (GArray) clauses = grl_ints_new ();
  g_autoptr (GrlCellFormula) formula =
      grl_cell_formula_new (folding, width, (GrlCellScope){ .record = clauses });
  g_autoptr (GPtrArray) objectives =
      g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  int step = formula->frame.step;
  g_autoptr (GArray) vias = grl_cell_formula_vias (formula, GRL_VIA_COST * step);
  gboolean is_width_free = self->spec->width == 0;
  GrlRanked ranked;

  g_ptr_array_add (objectives, is_width_free ? grl_cell_formula_width (formula) : grl_terms_new ());
  if (grl_cell_spec_get (self->spec, GRL_OPTION_ACCESS))
    g_ptr_array_add (objectives, grl_cell_formula_inaccessibility (formula));
  g_ptr_array_insert (objectives, grl_cell_spec_is_native (self->spec) ? 1 : -1,
                      grl_cell_formula_m2_tracks (formula));
  g_ptr_array_add (objectives,
                   g_array_append_vals (grl_cell_formula_wires (formula, GRL_EVERY_WIRE, step),
                                        vias->data, vias->len));
  ranked = grl_ranked_minimize (clauses, grl_sat_get_n_vars (formula->sat),
                                (GArray **) objectives->pdata, (int) objectives->len, budget);
  if (ranked.outcome != GRL_SAT)
    return ranked.outcome;
  while (is_width_free && grl_ranked_value (&ranked, formula->fits[width - 1]))
    width--;
  self->layout = grl_cell_formula_read_model (formula, width, ranked_value, &ranked);
  grl_cell_layout_rate_access (self->layout, folding);
  self->all_optimal = ranked.n_optimal == (int) objectives->len;
  if (is_width_free)
    self->lower_bound = width;
  g_free (ranked.model);
  return GRL_SAT;
}

void
grl_synthesis_run_z3 (GrlSynthesis *self, const GrlFolding *folding, int max_width,
                      const GrlBudget *budget)
{
  while (self->lower_bound <= max_width)
    {
      int width = self->spec->width != 0 ? max_width : MIN (self->lower_bound + SLACK, max_width);

      if (optimize (self, folding, width, budget) != GRL_UNSAT)
        return;
      self->lower_bound = width + 1;
    }
}
