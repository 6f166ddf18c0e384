#include "session/job.h"

#include "solve/solve.h"

#define REPORT_INTERVAL (100 * G_TIME_SPAN_MILLISECOND)

struct _GrlJob
{
  GrlProblem *problem;
  GrlAnswer *previous;
  GrlBudget budget;
  GSource *wake;
  GThread *thread;

  GMutex lock; /* for what follows */
  GrlAnswer *answer;
  const char *phase;
  double fraction;
  gint64 next_report;
};

static void
note_progress (const char *phase, double fraction, gpointer data)
{
  GrlJob *self = data;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);
  gint64 now = g_get_monotonic_time ();

  /* A phase that reports only once must still be heard of, so the news waits for its turn. */
  if (now >= self->next_report)
    self->next_report = now + REPORT_INTERVAL;
  self->phase = phase;
  self->fraction = fraction;
  if (!g_cancellable_is_cancelled (self->budget.cancellable))
    g_source_set_ready_time (self->wake, self->next_report);
}

static gpointer
solve (gpointer data)
{
  GrlJob *self = data;
  GrlAnswer *answer = grl_solve (self->problem, self->previous, &self->budget);

  g_mutex_lock (&self->lock);
  self->answer = answer;
  g_mutex_unlock (&self->lock);
  g_source_set_ready_time (self->wake, 0);
  return NULL;
}

GrlJob *
grl_job_start (const GrlProblem *problem, const GrlAnswer *previous, double seconds, int jobs,
               GSource *wake)
{
  GrlJob *self = g_new0 (GrlJob, 1);

  self->problem = grl_problem_ref (problem);
  self->previous = previous != NULL ? grl_answer_ref (previous) : NULL;
  self->budget = grl_budget_share (NULL, seconds);
  self->budget.cancellable = g_cancellable_new ();
  self->budget.jobs = jobs;
  self->budget.progress = note_progress;
  self->budget.progress_data = self;
  self->wake = wake;
  g_mutex_init (&self->lock);
  self->thread = g_thread_new ("solve", solve, self);
  return self;
}

void
grl_job_cancel (GrlJob *self)
{
  g_cancellable_cancel (self->budget.cancellable);
}

gboolean
grl_job_is_cancelled (GrlJob *self)
{
  return g_cancellable_is_cancelled (self->budget.cancellable);
}

const GrlAnswer *
grl_job_poll (GrlJob *self, const char **phase, double *fraction)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);

  *phase = self->phase;
  *fraction = self->fraction;
  return self->answer;
}

void
grl_job_free (GrlJob *self)
{
  grl_job_cancel (self);
  g_thread_join (self->thread);
  g_mutex_clear (&self->lock);
  g_object_unref (self->budget.cancellable);
  grl_problem_unref (self->problem);
  g_clear_pointer (&self->previous, grl_answer_unref);
  grl_answer_unref (self->answer);
  g_free (self);
}
