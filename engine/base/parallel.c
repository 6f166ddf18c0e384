#include "base/parallel.h"

typedef struct
{
  guint n;
  GrlPieceFunc *func;
  gpointer data;
  const char *phase;
  const GrlBudget *budget;
  int n_done; /* atomic */
} Work;

static void
do_piece (gpointer number, gpointer data)
{
  Work *self = data;
  GrlBudget share = grl_budget_share (self->budget, 0);

  share.progress = NULL;
  share.jobs = 1;
  self->func (GPOINTER_TO_UINT (number) - 1, self->data, &share);
  grl_budget_report (self->budget, self->phase,
                     (g_atomic_int_add (&self->n_done, 1) + 1.0) / self->n);
}

void
grl_for_each (guint n, GrlPieceFunc *func, gpointer data, const char *phase,
              const GrlBudget *budget)
{
  Work self = { n, func, data, phase, budget };
  int n_threads = CLAMP ((int) n, 1, grl_budget_get_jobs (budget));
  GThreadPool *pool =
      n_threads > 1 ? g_thread_pool_new (do_piece, &self, n_threads, TRUE, NULL) : NULL;

  for (guint i = 0; i < n; i++)
    if (pool != NULL)
      g_thread_pool_push (pool, GUINT_TO_POINTER (i + 1), NULL);
    else
      do_piece (GUINT_TO_POINTER (i + 1), &self);
  if (pool != NULL)
    g_thread_pool_free (pool, FALSE, TRUE);
  g_assert ((guint) g_atomic_int_get (&self.n_done) == n);
}
