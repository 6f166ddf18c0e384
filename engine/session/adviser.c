#include "session/adviser.h"

#include "session/lesson/lesson-document.h"
#include "session/runner.h"
#include "session/session-private.h"

struct _GrlAdviser
{
  GObject parent_instance;
  GrlSession *session;
  GrlAnswer *answer; /* that the advice is about; NULL unless it is unroutable */
  GrlExplanation *explanation;
  GPtrArray *fixes;
  GrlRunner *runner;
  GrlHidden hidden; /* by a lesson */
};

G_DEFINE_FINAL_TYPE (GrlAdviser, grl_adviser, G_TYPE_OBJECT)

static guint changed_signal;

static void
add_fix (gpointer owner, gpointer result)
{
  GrlAdviser *self = owner;
  const GrlFix *fix = result;
  guint at = self->fixes->len;

  while (at > 0 && ((const GrlFix *) self->fixes->pdata[at - 1])->size > fix->size)
    at--;
  g_ptr_array_insert (self->fixes, (int) at, grl_fix_ref (fix));
  grl_session_suggest (self->session, fix->edit, fix->answer);
  g_signal_emit (self, changed_signal, 0);
}

static void
pass_on (const GrlFix *fix, gpointer task)
{
  grl_task_report (task, add_fix, grl_fix_ref (fix), (GDestroyNotify) grl_fix_unref);
}

static void
end_search (gpointer self, gpointer unused)
{
  g_signal_emit (self, changed_signal, 0);
}

static void
take_explanation (gpointer owner, gpointer result)
{
  GrlAdviser *self = owner;

  grl_explanation_unref (self->explanation);
  self->explanation = grl_explanation_ref (result);
  g_signal_emit (self, changed_signal, 0);
}

/* A window, or congestion, takes too long to be explained well at once. */
static void
search (GrlTask *task, gpointer input)
{
  const GrlAnswer *answer = input;

  if (answer->problem->grid->tech != NULL || answer->conflict->found_as == GRL_CONFLICT_CONGESTION)
    grl_task_report (task, take_explanation,
                     grl_explain (answer->problem, answer->conflict, GRL_EXPLAIN_THOROUGHLY),
                     (GDestroyNotify) grl_explanation_unref);
  g_ptr_array_unref (grl_find_fixes (answer, pass_on, task, grl_task_get_budget (task)));
  grl_task_finish (task, end_search, NULL, NULL);
}

static void
follow_session (GrlAdviser *self)
{
  const GrlAnswer *answer =
      grl_session_get_step_answer (self->session, grl_session_get_position (self->session));
  GrlHidden hidden = grl_document_get_hidden (grl_session_get_document (self->session));

  if (answer != NULL && (answer->verdict != GRL_VERDICT_UNROUTABLE || (hidden & GRL_HIDES_CLASS)))
    answer = NULL;
  if (answer == self->answer && hidden == self->hidden)
    return;
  self->hidden = hidden;
  grl_runner_cancel (self->runner);
  g_clear_pointer (&self->answer, grl_answer_unref);
  g_clear_pointer (&self->explanation, grl_explanation_unref);
  g_ptr_array_set_size (self->fixes, 0);
  if (answer != NULL)
    {
      self->answer = grl_answer_ref (answer);
      grl_session_suggest (self->session, NULL, NULL);
      self->explanation = grl_explain (answer->problem, answer->conflict, GRL_EXPLAIN_QUICKLY);
      if (!(hidden & GRL_HIDES_FIXES))
        grl_runner_start (self->runner, search, grl_answer_ref (answer),
                          (GDestroyNotify) grl_answer_unref);
    }
  g_signal_emit (self, changed_signal, 0);
}

static void
grl_adviser_finalize (GObject *object)
{
  GrlAdviser *self = GRL_ADVISER (object);

  grl_runner_free (self->runner);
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
  self->runner = grl_runner_new (self);
  grl_runner_set_limits (self->runner, GRL_UNASKED_SECONDS, 0);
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
  return grl_runner_is_busy (self->runner);
}
