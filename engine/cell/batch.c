#include "cell/batch.h"

#include "base/parallel.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  const GPtrArray *specs;
  GrlSynthesisOptions options;
  double seconds;
  GPtrArray *results;
} Batch;

static void
synthesize_one (guint i, gpointer data, const GrlBudget *budget)
{
  Batch *self = data;
  GrlBudget share = grl_budget_share (budget, self->seconds);

  self->results->pdata[i] = grl_synthesize (self->specs->pdata[i], self->options, &share);
}

GPtrArray *
grl_synthesize_all (const GPtrArray *specs, GrlSynthesisOptions options, double seconds,
                    const GrlBudget *budget)
{
  Batch self = { specs, options, seconds,
                 g_ptr_array_new_with_free_func ((GDestroyNotify) grl_synthesis_unref) };

  grl_budget_report (budget, _ ("Synthesising cells"), 0);
  g_ptr_array_set_size (self.results, (int) specs->len);
  if (specs->len == 1) /* it reports its own progress */
    synthesize_one (0, &self, budget);
  else
    grl_for_each (specs->len, synthesize_one, &self, _ ("Synthesising cells"), budget);
  return self.results;
}

void
grl_cell_spec_add_offsets (const GrlCellSpec *spec, GPtrArray *specs)
{
  for (int offset = 0; offset < grl_cell_spec_get (spec, GRL_OPTION_M1_PITCH);
       offset += grl_architecture_offset_step (&spec->architecture))
    {
      GrlCellSpec *variant = grl_cell_spec_copy (spec);

      grl_architecture_set (&variant->architecture, GRL_OPTION_M1_OFFSET, 0, offset);
      g_ptr_array_add (specs, variant);
    }
}
