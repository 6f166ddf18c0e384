#include "base/parallel.h"

typedef struct
{
  guint n;
  GrlPieceFunc *func;
  gpointer data;
  const char *phase;
  const GrlBudget *budget;
  int n_taken, n_done; /* atomic */
} Work;

static gpointer
do_pieces (gpointer data)
{
  Work *self = data;

  for (guint i; (i = (guint) g_atomic_int_add (&self->n_taken, 1)) < self->n;)
    {
      GrlBudget share = grl_budget_share (self->budget, 0);

      share.progress = NULL;
      share.jobs = 1;
      self->func (i, self->data, &share);
      grl_budget_report (self->budget, self->phase,
                         (g_atomic_int_add (&self->n_done, 1) + 1.0) / self->n);
    }
  return NULL;
}

/* The caller works too: its heap has room to spare, and the work gets done even if no further
 * thread can start. */
void
grl_for_each (guint n, GrlPieceFunc *func, gpointer data, const char *phase,
              const GrlBudget *budget)
{
  Work self = { n, func, data, phase, budget };
  int n_others = CLAMP ((int) n, 1, grl_budget_get_jobs (budget)) - 1;
  g_autofree GThread **others = g_new (GThread *, n_others);

  for (int i = 0; i < n_others; i++)
    others[i] = g_thread_try_new ("worker", do_pieces, &self, NULL);
  do_pieces (&self);
  for (int i = 0; i < n_others; i++)
    g_clear_pointer (&others[i], g_thread_join);
  g_assert ((guint) g_atomic_int_get (&self.n_done) == n);
}
