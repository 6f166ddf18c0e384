#include "session/runner.h"

/* The least time between two drafts, or two words on progress. */
#define NEWS_INTERVAL (80 * G_TIME_SPAN_MILLISECOND)

typedef struct
{
  GrlDeliveryFunc *deliver;
  gpointer result;
  GDestroyNotify destroy;
  gboolean is_last;
} Report;

/* The runner and the thread each hold a reference. */
struct _GrlTask
{
  GrlTaskFunc *func;
  gpointer input;
  GDestroyNotify destroy;
  GrlBudget budget;
  double seconds;

  GMutex lock;   /* for what follows */
  GSource *wake; /* the runner's; NULL once that is gone */
  GQueue reports;
  Report *draft;
  const char *phase; /* NULL if there is no news of it */
  double fraction;
  gint64 next_news;
  gboolean is_due; /* the runner has been woken, and has not looked yet */
  gboolean has_ended;
};

struct _GrlRunner
{
  GSource source; /* first, since the runner is the source that wakes its own thread */
  gpointer owner;
  GrlProgressFunc progress;
  double seconds;
  int jobs;

  /* At most one task runs, and at most one waits for it to end. */
  GrlTask *running, *waiting;
  GThread *thread;
  GrlTask *current; /* the one of those two whose reports are wanted, or NULL */
};

static void
free_report (gpointer data)
{
  Report *report = data;

  if (report->destroy != NULL && report->result != NULL)
    report->destroy (report->result);
  g_free (report);
}

static void
clear_task (gpointer data)
{
  GrlTask *task = data;

  g_queue_clear_full (&task->reports, free_report);
  g_clear_pointer (&task->draft, free_report);
  if (task->destroy != NULL)
    task->destroy (task->input);
  g_object_unref (task->budget.cancellable);
  g_mutex_clear (&task->lock);
}

static void
release_task (GrlTask *task)
{
  g_atomic_rc_box_release_full (task, clear_task);
}

/* With the lock held. News that can wait for its turn never delays news that cannot. */
static void
wake_runner (GrlTask *self, gboolean at_once)
{
  if (self->wake != NULL && !self->is_due)
    g_source_set_ready_time (self->wake, at_once ? 0 : self->next_news);
  self->is_due |= at_once;
}

static void
post (GrlTask *self, Report report, gboolean is_draft)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);
  Report *copy = g_memdup2 (&report, sizeof report);

  g_clear_pointer (&self->draft, free_report);
  if (is_draft)
    self->draft = copy;
  else
    g_queue_push_tail (&self->reports, copy);
  wake_runner (self, !is_draft);
}

void
grl_task_report (GrlTask *self, GrlDeliveryFunc *deliver, gpointer result, GDestroyNotify destroy)
{
  post (self, (Report){ deliver, result, destroy }, FALSE);
}

void
grl_task_report_draft (GrlTask *self, GrlDeliveryFunc *deliver, gpointer result,
                       GDestroyNotify destroy)
{
  post (self, (Report){ deliver, result, destroy }, TRUE);
}

void
grl_task_finish (GrlTask *self, GrlDeliveryFunc *deliver, gpointer result, GDestroyNotify destroy)
{
  post (self, (Report){ deliver, result, destroy, .is_last = TRUE }, FALSE);
}

const GrlBudget *
grl_task_get_budget (GrlTask *self)
{
  return &self->budget;
}

static void
note_progress (const char *phase, double fraction, gpointer data)
{
  GrlTask *self = data;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);

  if (self->phase == NULL)
    wake_runner (self, FALSE);
  self->phase = phase;
  self->fraction = fraction;
}

static gpointer
run (gpointer data)
{
  GrlTask *task = data;

  task->func (task, task->input);
  g_mutex_lock (&task->lock);
  task->has_ended = TRUE;
  wake_runner (task, TRUE);
  g_mutex_unlock (&task->lock);
  release_task (task);
  return NULL;
}

/* The first news waits for its turn too, so that quick work shows nothing but its result. */
static void
launch (GrlRunner *self)
{
  GrlTask *task = g_steal_pointer (&self->waiting);

  g_assert (self->running == NULL && task == self->current);
  task->budget.deadline = grl_budget_share (NULL, task->seconds).deadline;
  task->next_news = g_get_monotonic_time () + NEWS_INTERVAL;
  self->running = task;
  self->thread = g_thread_new ("task", run, g_atomic_rc_box_acquire (task));
}

static void
join (GrlRunner *self)
{
  g_thread_join (g_steal_pointer (&self->thread));
  if (self->current == self->running)
    self->current = NULL;
  g_clear_pointer (&self->running, release_task);
}

/* Any delivery may cancel the task or free the runner. Both change `current`, and the main context
 * keeps the runner's memory until this returns. */
static void
hear_from (GrlRunner *self, GrlTask *task)
{
  GQueue reports;
  const char *phase = NULL;
  double fraction;
  gboolean has_ended;
  gint64 now = g_get_monotonic_time ();

  g_mutex_lock (&task->lock);
  reports = task->reports;
  g_queue_init (&task->reports);
  has_ended = task->has_ended;
  fraction = task->fraction;
  task->is_due = FALSE;
  if (now >= task->next_news && (task->draft != NULL || task->phase != NULL))
    {
      if (task->draft != NULL)
        g_queue_push_tail (&reports, g_steal_pointer (&task->draft));
      phase = g_steal_pointer (&task->phase);
      task->next_news = now + NEWS_INTERVAL;
    }
  else if (task->draft != NULL || task->phase != NULL)
    wake_runner (task, FALSE);
  g_mutex_unlock (&task->lock);

  for (Report *report; (report = g_queue_pop_head (&reports)) != NULL; free_report (report))
    if (self->current == task)
      {
        if (report->is_last)
          self->current = NULL;
        report->deliver (self->owner, report->result);
      }
  if (phase != NULL && self->current == task && !has_ended)
    self->progress (phase, fraction, self->owner);
  if (has_ended && self->running == task)
    join (self);
}

static gboolean
dispatch (GSource *source, GSourceFunc unused, gpointer data)
{
  GrlRunner *self = (GrlRunner *) source;

  g_source_set_ready_time (source, -1);
  if (self->running != NULL)
    {
      GrlTask *task = g_atomic_rc_box_acquire (self->running);

      hear_from (self, task);
      release_task (task);
    }
  if (self->running == NULL && self->waiting != NULL)
    launch (self);
  return G_SOURCE_CONTINUE;
}

GrlRunner *
grl_runner_new (gpointer owner)
{
  static GSourceFuncs funcs = { .dispatch = dispatch };
  GrlRunner *self = (GrlRunner *) g_source_new (&funcs, sizeof (GrlRunner));

  self->owner = owner;
  g_source_attach (&self->source, g_main_context_get_thread_default ());
  return self;
}

GrlRunner *
grl_runner_new_modest (gpointer owner)
{
  GrlRunner *self = grl_runner_new (owner);

  grl_runner_set_limits (self, GRL_UNASKED_SECONDS, 1);
  return self;
}

void
grl_runner_abandon (GrlRunner *self)
{
  grl_runner_cancel (self);
  if (self->running != NULL)
    {
      g_mutex_lock (&self->running->lock);
      self->running->wake = NULL;
      g_mutex_unlock (&self->running->lock);
      g_clear_pointer (&self->running, release_task);
      g_clear_pointer (&self->thread, g_thread_unref);
    }
  g_source_destroy (&self->source);
  g_source_unref (&self->source);
}

void
grl_runner_free (GrlRunner *self)
{
  grl_runner_cancel_and_wait (self);
  grl_runner_abandon (self);
}

void
grl_runner_set_limits (GrlRunner *self, double seconds, int jobs)
{
  self->seconds = seconds;
  self->jobs = jobs;
}

void
grl_runner_watch_progress (GrlRunner *self, GrlProgressFunc func)
{
  self->progress = func;
}

void
grl_runner_start (GrlRunner *self, GrlTaskFunc *func, gpointer input, GDestroyNotify destroy)
{
  GrlTask *task = g_atomic_rc_box_new0 (GrlTask);

  *task = (GrlTask){ func, input, destroy, .seconds = self->seconds, .wake = &self->source };
  task->budget = (GrlBudget){ g_cancellable_new (), .jobs = self->jobs, .progress_data = task,
                              .progress = self->progress != NULL ? note_progress : NULL };
  g_mutex_init (&task->lock);
  grl_runner_cancel (self);
  self->current = self->waiting = task;

  /* Otherwise the end of the running task wakes the runner. */
  if (self->running == NULL)
    g_source_set_ready_time (&self->source, 0);
}

void
grl_runner_stop (GrlRunner *self)
{
  if (self->current != NULL)
    g_cancellable_cancel (self->current->budget.cancellable);
}

void
grl_runner_cancel (GrlRunner *self)
{
  grl_runner_stop (self);
  self->current = NULL;
  g_clear_pointer (&self->waiting, release_task);
}

void
grl_runner_cancel_and_wait (GrlRunner *self)
{
  grl_runner_cancel (self);
  if (self->running != NULL)
    join (self);
}

gboolean
grl_runner_is_busy (const GrlRunner *self)
{
  return self->current != NULL;
}
