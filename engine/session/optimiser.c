#include "session/optimiser.h"

#include "session/runner.h"
#include "solve/optimize/optimize.h"

struct _GrlOptimiser
{
  GObject parent_instance;
  GrlSession *session;
  GrlRunner *runner;
  gboolean enabled;

  /* While the runner is busy: the session's problem when it started, or NULL once it is stopped. */
  GrlProblem *problem;
  GrlAnswer *exhausted; /* an answer that the optimiser has given up on, or NULL */
};

G_DEFINE_FINAL_TYPE (GrlOptimiser, grl_optimiser, G_TYPE_OBJECT)

static guint changed_signal;

static void
take_draft (gpointer owner, gpointer answer)
{
  grl_session_improve (GRL_OPTIMISER (owner)->session, answer);
}

static void
pass_on (const GrlAnswer *answer, gpointer task)
{
  grl_task_report_draft (task, take_draft, grl_answer_ref (answer),
                         (GDestroyNotify) grl_answer_unref);
}

static void follow_session (GrlOptimiser *self);

static void
finish (gpointer owner, gpointer unused)
{
  g_autoptr (GrlOptimiser) self = g_object_ref (owner);
  const GrlAnswer *answer = grl_session_get_answer (self->session);

  g_clear_pointer (&self->exhausted, grl_answer_unref);
  if (self->problem != NULL && answer != NULL)
    self->exhausted = grl_answer_ref (answer);
  g_clear_pointer (&self->problem, grl_problem_unref);
  follow_session (self);
  if (!grl_optimiser_is_working (self))
    g_signal_emit (self, changed_signal, 0);
}

static void
optimise (GrlTask *task, gpointer start)
{
  grl_task_report (task, take_draft,
                   grl_optimize (start, pass_on, task, grl_task_get_budget (task)),
                   (GDestroyNotify) grl_answer_unref);
  grl_task_finish (task, finish, NULL, NULL);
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

static void
follow_session (GrlOptimiser *self)
{
  const GrlProblem *problem = grl_session_get_problem (self->session);
  const GrlAnswer *work = find_work (self);

  if (!grl_optimiser_is_working (self) && work != NULL)
    {
      self->problem = grl_problem_ref (problem);
      grl_runner_start (self->runner, optimise, grl_answer_ref (work),
                        (GDestroyNotify) grl_answer_unref);
      g_signal_emit (self, changed_signal, 0);
    }
  else if (!self->enabled || self->problem != problem)
    {
      g_clear_pointer (&self->problem, grl_problem_unref);
      grl_runner_stop (self->runner);
    }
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
  return grl_runner_is_busy (self->runner);
}

static void
grl_optimiser_finalize (GObject *object)
{
  GrlOptimiser *self = GRL_OPTIMISER (object);

  grl_runner_free (self->runner);
  g_clear_pointer (&self->problem, grl_problem_unref);
  g_clear_pointer (&self->exhausted, grl_answer_unref);
  g_object_unref (self->session);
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
  self->runner = grl_runner_new (self);
}
