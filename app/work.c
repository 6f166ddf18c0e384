/* Watches over long work from a thread of its own, which hears Ctrl-C and draws the progress. */
#include "cli.h"

#include <glib-unix.h>
#include <stdio.h>
#include <unistd.h>

#define REDRAW_MS 250 /* so that quick work shows nothing */
#define CLEAR_LINE "\r\033[K"

struct _GrlWork
{
  GrlCli *cli;
  GrlBudget budget;
  GMainContext *context;
  GThread *thread;
  gint64 start;
  int is_over; /* atomic */
  gboolean has_drawn;

  GMutex lock; /* for what follows */
  const char *phase;
  double fraction;
  char *detail; /* in place of the fraction, or NULL */
};

static void
note_progress (const char *phase, double fraction, gpointer data)
{
  GrlWork *self = data;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);

  self->phase = phase;
  self->fraction = fraction;
}

void
grl_work_show_answer (const GrlAnswer *answer, gpointer work)
{
  GrlWork *self = work;
  const GrlGrid *grid = answer->problem->grid;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);

  g_free (self->detail);
  self->detail = g_strdup_printf (_ ("cost %s, lower bound %s"),
                                  grl_number (grl_cost_value (grid, answer->cost)).text,
                                  grl_number (grl_cost_value (grid, answer->lower_bound)).text);
}

static gboolean
draw_progress (gpointer data)
{
  GrlWork *self = data;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);
  int seconds = (int) ((g_get_monotonic_time () - self->start) / G_USEC_PER_SEC);

  fprintf (stderr, CLEAR_LINE "%d:%02d  %s", seconds / 60, seconds % 60, self->phase);
  if (self->detail != NULL)
    fprintf (stderr, "  %s", self->detail);
  else if (self->fraction >= 0)
    fprintf (stderr, "  %d%%", (int) (100 * self->fraction));
  self->has_drawn = TRUE;
  return G_SOURCE_CONTINUE;
}

/* With this source gone, a second Ctrl-C ends the program at once. */
static gboolean
interrupt (gpointer data)
{
  GrlWork *self = data;

  self->cli->interrupted = TRUE;
  g_cancellable_cancel (self->budget.cancellable);
  return G_SOURCE_REMOVE;
}

static gpointer
watch (gpointer data)
{
  GrlWork *self = data;

  while (!g_atomic_int_get (&self->is_over))
    g_main_context_iteration (self->context, TRUE);
  return NULL;
}

static void
attach (GrlWork *self, GSource *source, GSourceFunc func)
{
  g_source_set_callback (source, func, self, NULL);
  g_source_attach (source, self->context);
  g_source_unref (source);
}

void
grl_cli_start_answer (GrlCli *cli)
{
  cli->started = g_get_monotonic_time ();
}

GrlWork *
grl_work_begin (GrlCli *cli)
{
  GrlWork *self = g_new0 (GrlWork, 1);

  self->cli = cli;
  self->context = g_main_context_new ();
  self->start = g_get_monotonic_time ();
  self->phase = _ ("Working");
  self->fraction = -1;
  g_mutex_init (&self->lock);
  self->budget = grl_budget_share (NULL, cli->timeout);
  if (self->budget.deadline != 0)
    self->budget.deadline -= self->start - cli->started;
  self->budget.cancellable = g_cancellable_new ();
  if (cli->interrupted)
    g_cancellable_cancel (self->budget.cancellable);
  self->budget.jobs = cli->jobs;
  attach (self, g_unix_signal_source_new (SIGINT), interrupt);
  if (isatty (STDERR_FILENO) && g_strcmp0 (g_getenv ("TERM"), "dumb") != 0)
    {
      self->budget.progress = note_progress;
      self->budget.progress_data = self;
      attach (self, g_timeout_source_new (REDRAW_MS), draw_progress);
    }
  self->thread = g_thread_new ("watch", watch, self);
  return self;
}

const GrlBudget *
grl_work_budget (const GrlWork *self)
{
  return &self->budget;
}

void
grl_work_end (GrlWork *self)
{
  g_atomic_int_set (&self->is_over, TRUE);
  g_main_context_wakeup (self->context);
  g_thread_join (self->thread);
  if (self->has_drawn)
    fputs (CLEAR_LINE, stderr);
  g_main_context_unref (self->context);
  g_object_unref (self->budget.cancellable);
  g_free (self->detail);
  g_mutex_clear (&self->lock);
  g_free (self);
}
