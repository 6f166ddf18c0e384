#include "session/optimiser.h"

#include "session/wake.h"
#include "solve/optimize/optimize.h"

#define NEWS_INTERVAL (80 * G_TIME_SPAN_MILLISECOND)

struct _GrlOptimiser
{
  GObject parent_instance;
  GrlSession *session;
  GSource *wake;
  gboolean enabled;

  GThread *thread;
  GrlAnswer *start;     /* of the thread */
  GrlAnswer *exhausted; /* an answer that the optimiser has given up on, or NULL */
  GCancellable *cancellable;

  GMutex lock; /* for what follows */
  GrlAnswer *news;
  gboolean finished;
  gint64 next_news;
};

G_DEFINE_FINAL_TYPE (GrlOptimiser, grl_optimiser, G_TYPE_OBJECT)

static guint changed_signal;

static void
post (const GrlAnswer *answer, gpointer data)
{
  GrlOptimiser *self = data;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);

  g_clear_pointer (&self->news, grl_answer_unref);
  self->news = grl_answer_ref (answer);
  g_source_set_ready_time (self->wake, self->next_news);
}

static gpointer
tighten (gpointer data)
{
  GrlOptimiser *self = data;
  g_autoptr (GrlAnswer) best =
      grl_optimize (self->start, post, self, &(GrlBudget){ self->cancellable });

  post (best, self);
  g_mutex_lock (&self->lock);
  self->finished = TRUE;
  g_source_set_ready_time (self->wake, 0);
  g_mutex_unlock (&self->lock);
  return NULL;
}

static void
join (GrlOptimiser *self)
{
  g_thread_join (g_steal_pointer (&self->thread));
  g_clear_pointer (&self->start, grl_answer_unref);
  g_clear_pointer (&self->news, grl_answer_unref);
  self->finished = FALSE;
}

static void
hear_from_thread (GrlOptimiser *self)
{
  g_autoptr (GrlAnswer) news = NULL;
  gboolean finished;

  g_mutex_lock (&self->lock);
  news = g_steal_pointer (&self->news);
  finished = self->finished;
  self->next_news = g_get_monotonic_time () + NEWS_INTERVAL;
  g_mutex_unlock (&self->lock);
  if (news != NULL)
    grl_session_improve (self->session, news);
  if (!finished)
    return;
  g_clear_pointer (&self->exhausted, grl_answer_unref);
  if (!g_cancellable_is_cancelled (self->cancellable)
      && grl_session_get_answer (self->session) != NULL)
    self->exhausted = grl_answer_ref (grl_session_get_answer (self->session));
  join (self);
}

/* The answer to work on, or NULL. */
static const GrlAnswer *
find_work (GrlOptimiser *self)
{
  const GrlAnswer *answer = grl_session_get_answer (self->session);

  return self->enabled && answer != NULL && answer->routing != NULL
                 && !grl_answer_is_optimal (answer) && answer != self->exhausted
                 && grl_session_get_preview (self->session) == NULL
             ? answer
             : NULL;
}

static gboolean
wake_up (gpointer data)
{
  g_autoptr (GrlOptimiser) self = g_object_ref (data);
  gboolean was_working = self->thread != NULL;

  if (was_working)
    hear_from_thread (self);
  if (self->thread == NULL && find_work (self) != NULL)
    {
      self->start = grl_answer_ref (find_work (self));
      g_cancellable_reset (self->cancellable);
      self->thread = g_thread_new ("tighten", tighten, self);
    }
  if (was_working != (self->thread != NULL))
    g_signal_emit (self, changed_signal, 0);
  return G_SOURCE_CONTINUE;
}

static void
follow_session (GrlOptimiser *self)
{
  if (self->thread == NULL)
    g_source_set_ready_time (self->wake, 0);
  else if (!self->enabled || self->start->problem != grl_session_get_problem (self->session))
    g_cancellable_cancel (self->cancellable);
}

GrlOptimiser *
grl_optimiser_new (GrlSession *session)
{
  GrlOptimiser *self = g_object_new (GRL_TYPE_OPTIMISER, NULL);

  self->session = g_object_ref (session);
  g_signal_connect_object (session, "changed", G_CALLBACK (follow_session), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (session, "answered", G_CALLBACK (follow_session), self,
                           G_CONNECT_SWAPPED);
  return self;
}

void
grl_optimiser_set_enabled (GrlOptimiser *self, gboolean enabled)
{
  self->enabled = enabled;
  follow_session (self);
}

gboolean
grl_optimiser_is_working (GrlOptimiser *self)
{
  return self->thread != NULL;
}

static void
grl_optimiser_finalize (GObject *object)
{
  GrlOptimiser *self = GRL_OPTIMISER (object);

  g_cancellable_cancel (self->cancellable);
  if (self->thread != NULL)
    join (self);
  grl_wake_free (self->wake);
  g_clear_pointer (&self->exhausted, grl_answer_unref);
  g_object_unref (self->cancellable);
  g_object_unref (self->session);
  g_mutex_clear (&self->lock);
  G_OBJECT_CLASS (grl_optimiser_parent_class)->finalize (object);
}

static void
grl_optimiser_class_init (GrlOptimiserClass *class)
{
  G_OBJECT_CLASS (class)->finalize = grl_optimiser_finalize;
  changed_signal = g_signal_new ("changed", GRL_TYPE_OPTIMISER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
grl_optimiser_init (GrlOptimiser *self)
{
  self->wake = grl_wake_new (wake_up, self);
  self->cancellable = g_cancellable_new ();
  g_mutex_init (&self->lock);
}
