#include "cell/batch.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  const GPtrArray *specs;
  GrlSynthesisOptions options;
  double seconds;
  const GrlBudget *budget;
  GPtrArray *results;
  int n_done; /* atomic */
} Batch;

static void
synthesize_one (gpointer number, gpointer data)
{
  Batch *self = data;
  guint i = GPOINTER_TO_UINT (number) - 1;
  GrlBudget share = grl_budget_share (self->budget, self->seconds);

  if (self->specs->len > 1)
    share.progress = NULL;
  self->results->pdata[i] = grl_synthesize (self->specs->pdata[i], self->options, &share);
  grl_budget_report (self->budget, _ ("Synthesising cells"),
                     (g_atomic_int_add (&self->n_done, 1) + 1.0) / self->specs->len);
}

GPtrArray *
grl_synthesize_all (const GPtrArray *specs, GrlSynthesisOptions options, double seconds,
                    const GrlBudget *budget)
{
  Batch self = { specs, options, seconds, budget,
                 g_ptr_array_new_with_free_func ((GDestroyNotify) grl_synthesis_unref) };
  int n_threads = CLAMP ((int) specs->len, 1, grl_budget_get_jobs (budget));
  GThreadPool *pool = g_thread_pool_new (synthesize_one, &self, n_threads, TRUE, NULL);

  grl_budget_report (budget, _ ("Synthesising cells"), 0);
  g_ptr_array_set_size (self.results, (int) specs->len);
  for (guint i = 0; i < specs->len; i++)
    g_thread_pool_push (pool, GUINT_TO_POINTER (i + 1), NULL);
  g_thread_pool_free (pool, FALSE, TRUE);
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
