#include "session/session.h"

#include "base/error.h"
#include "io/format.h"
#include "model/edit/edit.h"
#include "session/history.h"
#include "session/job.h"
#include "session/wake.h"
#include "solve/solve.h"

#include <glib/gi18n-lib.h>

struct _GrlSession
{
  GObject parent_instance;
  GrlHistory *history;
  GrlState preview; /* empty when there is none */
  char *path;
  GrlAnswer *last_answer;
  GHashTable *suggestions; /* of GrlAnswer, by edit */
  double seconds;
  int jobs;

  /* At most one job runs. Unless it has been cancelled, it is solving the current problem. */
  GrlJob *job;
  GSource *wake;
};

G_DEFINE_FINAL_TYPE (GrlSession, grl_session, G_TYPE_OBJECT)

enum
{
  CHANGED,
  ANSWERED,
  PROGRESS,
  SAVED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

static GrlState *
current_step (GrlSession *self)
{
  return self->preview.edit != NULL ? &self->preview
                                    : grl_history_step (self->history, self->history->position);
}

void
grl_session_suggest (GrlSession *self, const char *edit, const GrlAnswer *answer)
{
  if (edit == NULL)
    g_hash_table_remove_all (self->suggestions);
  else
    g_hash_table_insert (self->suggestions, g_strdup (edit), grl_answer_ref (answer));
}

/* Where the solve of the current state sets out from; or NULL. */
static const GrlAnswer *
nearest_answer (GrlSession *self)
{
  const char *edit = current_step (self)->edit;
  const GrlAnswer *suggested = edit != NULL ? g_hash_table_lookup (self->suggestions, edit) : NULL;

  return suggested != NULL ? suggested : self->last_answer;
}

static void
remember (GrlSession *self, const GrlAnswer *answer)
{
  GrlAnswer *kept = grl_answer_ref (answer);

  g_clear_pointer (&self->last_answer, grl_answer_unref);
  self->last_answer = kept;
}

static void
accept (GrlSession *self, const GrlAnswer *answer)
{
  grl_state_set_answer (current_step (self), answer);
  remember (self, answer);
  g_signal_emit (self, signals[ANSWERED], 0);
}

static void
hear_from_job (GrlSession *self)
{
  gboolean is_current = !grl_job_is_cancelled (self->job);
  const char *phase;
  double fraction;
  const GrlAnswer *answer = grl_job_poll (self->job, &phase, &fraction);
  g_autoptr (GrlJob) finished = answer != NULL ? g_steal_pointer (&self->job) : NULL;

  if (is_current && finished != NULL)
    accept (self, answer);
  else if (is_current && phase != NULL)
    g_signal_emit (self, signals[PROGRESS], 0, phase, fraction);
}

static gboolean
wake_up (gpointer data)
{
  g_autoptr (GrlSession) self = g_object_ref (data);

  if (self->job != NULL)
    hear_from_job (self);
  if (self->job == NULL && current_step (self)->answer == NULL)
    self->job = grl_job_start (current_step (self)->problem, nearest_answer (self), self->seconds,
                               self->jobs, self->wake);
  return G_SOURCE_CONTINUE;
}

/* Overtakes the solve that is running. An answer that ran out of time is tried again. */
static void
solve_again (GrlSession *self)
{
  GrlState *step = current_step (self);

  if (self->job != NULL)
    grl_job_cancel (self->job);
  if (step->verdict == GRL_VERDICT_UNKNOWN)
    g_clear_pointer (&step->answer, grl_answer_unref);
  g_source_set_ready_time (self->wake, 0);
}

static void
announce (GrlSession *self)
{
  g_autoptr (GrlAnswer) stored = NULL;

  if (current_step (self)->answer != NULL)
    {
      stored = grl_answer_ref (current_step (self)->answer);
      remember (self, stored);
    }
  g_signal_emit (self, signals[CHANGED], 0);
  if (stored != NULL && stored == current_step (self)->answer)
    g_signal_emit (self, signals[ANSWERED], 0);
}

static void
enter_state (GrlSession *self)
{
  solve_again (self);
  announce (self);
}

static void
grl_session_finalize (GObject *object)
{
  GrlSession *self = GRL_SESSION (object);

  g_clear_pointer (&self->job, grl_job_free);
  grl_wake_free (self->wake);
  grl_state_clear (&self->preview);
  g_clear_pointer (&self->history, grl_history_free);
  g_clear_pointer (&self->last_answer, grl_answer_unref);
  g_hash_table_unref (self->suggestions);
  g_free (self->path);
  G_OBJECT_CLASS (grl_session_parent_class)->finalize (object);
}

static void
grl_session_class_init (GrlSessionClass *class)
{
  static const char *const plain[] = {
    [CHANGED] = "changed", [ANSWERED] = "answered", [SAVED] = "saved"
  };

  G_OBJECT_CLASS (class)->finalize = grl_session_finalize;
  for (int i = 0; i < N_SIGNALS; i++)
    if (i != PROGRESS)
      signals[i] = g_signal_new (plain[i], GRL_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);
  signals[PROGRESS] = g_signal_new ("progress", GRL_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                    NULL, G_TYPE_NONE, 2, G_TYPE_STRING, G_TYPE_DOUBLE);
}

static void
grl_session_init (GrlSession *self)
{
  self->suggestions =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) grl_answer_unref);
  self->wake = grl_wake_new (wake_up, self);
}

GrlSession *
grl_session_new (const GrlProblem *problem, const char *path)
{
  GrlSession *self = g_object_new (GRL_TYPE_SESSION, NULL);

  grl_session_open (self, problem, path);
  return self;
}

static void
set_path (GrlSession *self, const char *path)
{
  g_autofree char *old = self->path; /* `path` may be this very string */

  self->path = g_strdup (path);
}

void
grl_session_open (GrlSession *self, const GrlProblem *problem, const char *path)
{
  GrlHistory *history = grl_history_new (problem);

  g_clear_pointer (&self->history, grl_history_free);
  g_clear_pointer (&self->last_answer, grl_answer_unref);
  grl_state_clear (&self->preview);
  self->history = history;
  set_path (self, path);
  enter_state (self);
  g_signal_emit (self, signals[SAVED], 0);
}

void
grl_session_set_limits (GrlSession *self, double seconds, int jobs)
{
  self->seconds = seconds;
  self->jobs = jobs;
  grl_session_resume (self);
}

void
grl_session_stop (GrlSession *self)
{
  g_autoptr (GrlAnswer) unknown = grl_answer_new (current_step (self)->problem);

  if (current_step (self)->answer != NULL)
    return;
  if (self->job != NULL)
    grl_job_cancel (self->job);
  accept (self, unknown);
}

void
grl_session_resume (GrlSession *self)
{
  if (current_step (self)->verdict == GRL_VERDICT_UNKNOWN)
    enter_state (self);
}

const GrlProblem *
grl_session_get_problem (GrlSession *self)
{
  return current_step (self)->problem;
}

const GrlAnswer *
grl_session_get_answer (GrlSession *self)
{
  return current_step (self)->answer;
}

const GrlAnswer *
grl_session_get_last_answer (GrlSession *self)
{
  return self->last_answer;
}

const GrlAnswer *
grl_session_wait (GrlSession *self, const GrlBudget *budget)
{
  while (current_step (self)->answer == NULL)
    {
      GrlBudget share = grl_budget_share (budget, self->seconds);
      g_autoptr (GrlAnswer) answer = NULL;

      if (self->jobs > 0)
        share.jobs = self->jobs;
      g_clear_pointer (&self->job, grl_job_free);
      answer = grl_solve (current_step (self)->problem, nearest_answer (self), &share);
      accept (self, answer);
    }
  return current_step (self)->answer;
}

void
grl_session_improve (GrlSession *self, const GrlAnswer *answer)
{
  if (answer->problem == current_step (self)->problem && current_step (self)->answer != NULL)
    accept (self, answer);
}

/* Makes the edit the preview, and tells nobody. */
static gboolean
stage (GrlSession *self, const char *edit, GError **error)
{
  GrlState step = { 0 };

  if (g_strcmp0 (edit, self->preview.edit) == 0)
    return TRUE;
  step.problem = grl_problem_apply (
      grl_history_get_problem (self->history, self->history->position), edit, error);
  if (step.problem == NULL)
    return FALSE;
  step.edit = g_strdup (edit);
  grl_state_clear (&self->preview);
  self->preview = step;
  solve_again (self);
  return TRUE;
}

gboolean
grl_session_edit (GrlSession *self, const char *edit, GError **error)
{
  g_autofree char *line = g_strstrip (g_strdup (edit));

  if (grl_edit_is_word (line, "undo"))
    return grl_session_undo (self)
           || grl_fail (error, GRL_ERROR_EDIT, _ ("there is nothing to undo"));
  if (grl_edit_is_word (line, "redo"))
    return grl_session_redo (self)
           || grl_fail (error, GRL_ERROR_EDIT, _ ("there is nothing to redo"));
  if (!stage (self, line, error))
    return FALSE;
  grl_session_commit_preview (self);
  return TRUE;
}

gboolean
grl_session_preview (GrlSession *self, const char *edit, GError **error)
{
  if (g_strcmp0 (edit, self->preview.edit) == 0)
    return TRUE;
  if (!stage (self, edit, error))
    return FALSE;
  announce (self);
  return TRUE;
}

void
grl_session_commit_preview (GrlSession *self)
{
  if (self->preview.edit == NULL)
    return;
  grl_history_push (self->history, &self->preview);
  announce (self);
}

void
grl_session_cancel_preview (GrlSession *self)
{
  if (self->preview.edit != NULL)
    grl_session_jump (self, self->history->position);
}

const char *
grl_session_get_preview (GrlSession *self)
{
  return self->preview.edit;
}

int
grl_session_get_n_steps (GrlSession *self)
{
  return (int) self->history->steps->len;
}

int
grl_session_get_position (GrlSession *self)
{
  return self->history->position;
}

const char *
grl_session_get_step_edit (GrlSession *self, int step)
{
  return grl_history_step (self->history, step)->edit;
}

GrlVerdict
grl_session_get_step_verdict (GrlSession *self, int step)
{
  return grl_history_step (self->history, step)->verdict;
}

const GrlProblem *
grl_session_get_step_problem (GrlSession *self, int step)
{
  return grl_history_get_problem (self->history, step);
}

const GrlAnswer *
grl_session_get_step_answer (GrlSession *self, int step)
{
  return grl_history_step (self->history, step)->answer;
}

void
grl_session_jump (GrlSession *self, int step)
{
  grl_state_clear (&self->preview);
  grl_history_jump (self->history, step);
  enter_state (self);
}

gboolean
grl_session_can_undo (GrlSession *self)
{
  return self->history->position > 0;
}

gboolean
grl_session_can_redo (GrlSession *self)
{
  return self->history->position + 1 < grl_session_get_n_steps (self);
}

gboolean
grl_session_undo (GrlSession *self)
{
  if (!grl_session_can_undo (self))
    return FALSE;
  grl_session_jump (self, self->history->position - 1);
  return TRUE;
}

gboolean
grl_session_redo (GrlSession *self)
{
  if (!grl_session_can_redo (self))
    return FALSE;
  grl_session_jump (self, self->history->position + 1);
  return TRUE;
}

const char *
grl_session_get_path (GrlSession *self)
{
  return self->path;
}

gboolean
grl_session_is_modified (GrlSession *self)
{
  return self->history->saved != self->history->position;
}

void
grl_session_set_modified (GrlSession *self)
{
  self->history->saved = GRL_NONE;
  g_signal_emit (self, signals[SAVED], 0);
}

gboolean
grl_session_save (GrlSession *self, const char *path, GError **error)
{
  if (!grl_problem_save (grl_session_get_step_problem (self, self->history->position), path, NULL,
                         error))
    return FALSE;
  self->history->saved = self->history->position;
  set_path (self, path);
  g_signal_emit (self, signals[SAVED], 0);
  return TRUE;
}
