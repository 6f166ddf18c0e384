#include "session/adviser.h"

#include "session/wake.h"

/* Nobody asked for this work, so it must not keep a processor busy for long. */
#define SEARCH_SECONDS 30

typedef struct
{
  GrlAnswer *answer;
  GrlBudget budget;
  GSource *wake;
  GThread *thread;
  GAsyncQueue *found; /* of GrlFix */
  int is_done;        /* atomic */
} Search;

struct _GrlAdviser
{
  GObject parent_instance;
  GrlSession *session;
  GrlAnswer *answer; /* that the advice is about; NULL unless it is unroutable */
  GrlExplanation *explanation;
  GPtrArray *fixes;
  gboolean is_searching;

  /* At most one runs. Unless it has been cancelled, it is for `answer`. */
  Search *search;
  GSource *wake;
};

G_DEFINE_FINAL_TYPE (GrlAdviser, grl_adviser, G_TYPE_OBJECT)

static guint changed_signal;

static void
pass_on (const GrlFix *fix, gpointer data)
{
  Search *search = data;

  g_async_queue_push (search->found, grl_fix_ref (fix));
  g_source_set_ready_time (search->wake, 0);
}

static gpointer
run_search (gpointer data)
{
  Search *search = data;

  g_ptr_array_unref (grl_find_fixes (search->answer, pass_on, search, &search->budget));
  g_atomic_int_set (&search->is_done, TRUE);
  g_source_set_ready_time (search->wake, 0);
  return NULL;
}

static Search *
search_start (const GrlAnswer *answer, GSource *wake)
{
  Search *search = g_new0 (Search, 1);

  search->answer = grl_answer_ref (answer);
  search->budget = grl_budget_share (NULL, SEARCH_SECONDS);
  search->budget.cancellable = g_cancellable_new ();
  search->wake = wake;
  search->found = g_async_queue_new_full ((GDestroyNotify) grl_fix_unref);
  search->thread = g_thread_new ("fixes", run_search, search);
  return search;
}

static void
search_free (Search *search)
{
  g_cancellable_cancel (search->budget.cancellable);
  g_thread_join (search->thread);
  g_async_queue_unref (search->found);
  g_object_unref (search->budget.cancellable);
  grl_answer_unref (search->answer);
  g_free (search);
}

static void
add_fix (GrlAdviser *self, GrlFix *fix)
{
  guint at = self->fixes->len;

  while (at > 0 && ((const GrlFix *) self->fixes->pdata[at - 1])->size > fix->size)
    at--;
  g_ptr_array_insert (self->fixes, (int) at, fix);
  grl_session_suggest (self->session, fix->edit, fix->answer);
}

static void
hear_from_search (GrlAdviser *self)
{
  gboolean is_done = g_atomic_int_get (&self->search->is_done);
  gboolean is_current = !g_cancellable_is_cancelled (self->search->budget.cancellable);

  for (GrlFix *fix; is_current && (fix = g_async_queue_try_pop (self->search->found)) != NULL;)
    add_fix (self, fix);
  if (is_done)
    g_clear_pointer (&self->search, search_free);
  if (!is_current)
    return;
  self->is_searching = !is_done;
  g_signal_emit (self, changed_signal, 0);
}

static gboolean
wake_up (gpointer data)
{
  g_autoptr (GrlAdviser) self = g_object_ref (data);

  if (self->search != NULL)
    hear_from_search (self);
  if (self->search == NULL && self->is_searching)
    self->search = search_start (self->answer, self->wake);
  return G_SOURCE_CONTINUE;
}

static void
follow_session (GrlAdviser *self)
{
  const GrlAnswer *answer =
      grl_session_get_step_answer (self->session, grl_session_get_position (self->session));

  if (answer != NULL && answer->verdict != GRL_VERDICT_UNROUTABLE)
    answer = NULL;
  if (answer == self->answer)
    return;
  if (self->search != NULL)
    g_cancellable_cancel (self->search->budget.cancellable);
  g_clear_pointer (&self->answer, grl_answer_unref);
  g_clear_pointer (&self->explanation, grl_explanation_unref);
  g_ptr_array_set_size (self->fixes, 0);
  self->is_searching = answer != NULL;
  if (answer != NULL)
    {
      self->answer = grl_answer_ref (answer);
      grl_session_suggest (self->session, NULL, NULL);
      self->explanation = grl_explain (answer->problem, answer->conflict, GRL_EXPLAIN_QUICKLY);
      g_source_set_ready_time (self->wake, 0);
    }
  g_signal_emit (self, changed_signal, 0);
}

static void
grl_adviser_finalize (GObject *object)
{
  GrlAdviser *self = GRL_ADVISER (object);

  g_clear_pointer (&self->search, search_free);
  grl_wake_free (self->wake);
  g_clear_pointer (&self->answer, grl_answer_unref);
  g_clear_pointer (&self->explanation, grl_explanation_unref);
  g_ptr_array_unref (self->fixes);
  g_object_unref (self->session);
  G_OBJECT_CLASS (grl_adviser_parent_class)->finalize (object);
}

static void
grl_adviser_class_init (GrlAdviserClass *class)
{
  G_OBJECT_CLASS (class)->finalize = grl_adviser_finalize;
  changed_signal = g_signal_new ("changed", GRL_TYPE_ADVISER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
grl_adviser_init (GrlAdviser *self)
{
  self->fixes = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_fix_unref);
  self->wake = grl_wake_new (wake_up, self);
}

GrlAdviser *
grl_adviser_new (GrlSession *session)
{
  GrlAdviser *self = g_object_new (GRL_TYPE_ADVISER, NULL);

  self->session = g_object_ref (session);
  g_signal_connect_object (session, "changed", G_CALLBACK (follow_session), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (session, "answered", G_CALLBACK (follow_session), self,
                           G_CONNECT_SWAPPED);
  follow_session (self);
  return self;
}

const GrlExplanation *
grl_adviser_get_explanation (GrlAdviser *self)
{
  return self->explanation;
}

const GPtrArray *
grl_adviser_get_fixes (GrlAdviser *self)
{
  return self->fixes;
}

gboolean
grl_adviser_is_searching (GrlAdviser *self)
{
  return self->is_searching;
}
