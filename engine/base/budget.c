#include "base/budget.h"

/* Far beyond any run, and far from overflowing the clock. */
#define MAX_SECONDS 1e9

GrlBudget
grl_budget_share (const GrlBudget *parent, double seconds)
{
  GrlBudget share = { .parent = parent };

  if (parent != NULL)
    {
      share.jobs = parent->jobs;
      share.progress = parent->progress;
      share.progress_data = parent->progress_data;
    }
  if (seconds > 0)
    share.deadline =
        g_get_monotonic_time () + (gint64) (MIN (seconds, MAX_SECONDS) * G_USEC_PER_SEC);
  return share;
}

double
grl_budget_get_seconds (const GrlBudget *self)
{
  gint64 deadline = G_MAXINT64;

  for (; self != NULL; self = self->parent)
    if (self->deadline != 0)
      deadline = MIN (deadline, self->deadline);
  if (deadline == G_MAXINT64)
    return 0;
  return (double) MAX (deadline - g_get_monotonic_time (), 1) / G_USEC_PER_SEC;
}

gboolean
grl_budget_is_spent (const GrlBudget *self)
{
  for (; self != NULL; self = self->parent)
    if (g_cancellable_is_cancelled (self->cancellable)
        || (self->deadline != 0 && g_get_monotonic_time () >= self->deadline))
      return TRUE;
  return FALSE;
}

int
grl_budget_get_jobs (const GrlBudget *self)
{
  return self != NULL && self->jobs > 0 ? self->jobs : (int) g_get_num_processors ();
}

void
grl_budget_report (const GrlBudget *self, const char *phase, double fraction)
{
  if (self != NULL && self->progress != NULL)
    self->progress (phase, fraction, self->progress_data);
}
