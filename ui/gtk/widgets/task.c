#include "gtk/widgets/task.h"

/* A window that is left alone should not keep a processor busy for long. */
#define TASK_SECONDS 30

struct _GrlRunner
{
  gpointer owner;
  GThreadPool *pool;
  GCancellable *current; /* or NULL */
};

struct _GrlTask
{
  gpointer owner;
  GrlTaskFunc *func;
  gpointer input;
  GDestroyNotify destroy;
  GrlBudget budget;
};

typedef struct
{
  gpointer owner;
  GCancellable *cancellable;
  GrlDeliveryFunc *deliver;
  gpointer result;
  GDestroyNotify destroy;
} Parcel;

static void
run (gpointer data, gpointer unused)
{
  GrlTask *task = data;

  if (!g_cancellable_is_cancelled (task->budget.cancellable))
    task->func (task, task->input);
  task->destroy (task->input);
  g_object_unref (task->budget.cancellable);
  g_free (task);
}

GrlRunner *
grl_runner_new (gpointer owner)
{
  GrlRunner self = { owner, g_thread_pool_new (run, NULL, 1, FALSE, NULL) };

  return g_memdup2 (&self, sizeof self);
}

void
grl_runner_free (GrlRunner *self)
{
  grl_runner_cancel (self);
  g_thread_pool_free (self->pool, FALSE, TRUE);
  g_free (self);
}

void
grl_runner_cancel (GrlRunner *self)
{
  g_cancellable_cancel (self->current);
  g_clear_object (&self->current);
}

void
grl_runner_start (GrlRunner *self, GrlTaskFunc *func, gpointer input, GDestroyNotify destroy)
{
  GrlTask task = { self->owner, func, input, destroy, grl_budget_share (NULL, TASK_SECONDS) };

  grl_runner_cancel (self);
  self->current = g_cancellable_new ();
  task.budget.cancellable = g_object_ref (self->current);
  task.budget.jobs = 1;
  g_thread_pool_push (self->pool, g_memdup2 (&task, sizeof task), NULL);
}

const GrlBudget *
grl_task_get_budget (GrlTask *self)
{
  return &self->budget;
}

static gboolean
open_parcel (gpointer data)
{
  Parcel *parcel = data;

  if (!g_cancellable_is_cancelled (parcel->cancellable))
    parcel->deliver (parcel->owner, parcel->result);
  if (parcel->destroy != NULL)
    parcel->destroy (parcel->result);
  g_object_unref (parcel->cancellable);
  g_free (parcel);
  return G_SOURCE_REMOVE;
}

void
grl_task_report (GrlTask *self, GrlDeliveryFunc *deliver, gpointer result, GDestroyNotify destroy)
{
  Parcel parcel = { self->owner, g_object_ref (self->budget.cancellable), deliver, result,
                    destroy };

  /* On a slow display, a turning spinner leaves the main loop no idle moment. */
  g_idle_add_full (G_PRIORITY_DEFAULT, open_parcel, g_memdup2 (&parcel, sizeof parcel), NULL);
}
