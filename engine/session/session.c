/* A document of a clip, and a runner that keeps an answer on its current step. */
#include "session/session-private.h"

#include "session/runner.h"
#include "solve/options.h"

#include <glib/gi18n-lib.h>

struct _GrlSession
{
  GObject parent_instance;
  GrlDocument *document;
  GrlAnswer *last_answer;
  GHashTable *suggestions; /* of GrlAnswer, by edit */
  double seconds;
  int jobs;

  GrlMemory *memory;
  GrlVerdict verdict;  /* of the problem that is followed, once its solve has told it */
  gint64 verdict_time; /* when that was */

  GrlRunner *runner;
  GrlProblem *followed; /* that the runner was last set to; NULL to have it start again */
};

G_DEFINE_FINAL_TYPE (GrlSession, grl_session, G_TYPE_OBJECT)

enum
{
  CHANGED,
  DECIDED,
  ANSWERED,
  PROGRESS,
  SAVED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

GrlDocument *
grl_session_get_document (GrlSession *self)
{
  return self->document;
}

static GrlHistory *
history_of (GrlSession *self)
{
  return grl_document_get_history (self->document);
}

/* Its result is its answer, and its summary the verdict. */
static GrlHistoryStep *
current_step (GrlSession *self)
{
  return grl_document_get_step (self->document);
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
note_verdict (GrlSession *self, GrlVerdict verdict)
{
  if (verdict != self->verdict || verdict == GRL_VERDICT_UNKNOWN)
    self->verdict_time = g_get_monotonic_time ();
  self->verdict = verdict;
}

static void
accept (gpointer owner, gpointer result)
{
  GrlSession *self = owner;
  const GrlAnswer *answer = result;

  grl_history_step_set_result (current_step (self), grl_answer_ref (answer),
                               (GDestroyNotify) grl_answer_unref);
  current_step (self)->summary = answer->verdict;
  note_verdict (self, answer->verdict);
  remember (self, answer);
  g_signal_emit (self, signals[ANSWERED], 0);
}

typedef struct
{
  GrlProblem *problem;
  GrlAnswer *previous; /* or NULL */
  GrlMemory *memory;
} Question;

static void
free_question (gpointer data)
{
  Question *question = data;

  grl_problem_unref (question->problem);
  g_clear_pointer (&question->previous, grl_answer_unref);
  grl_memory_unref (question->memory);
  g_free (question);
}

static void
deliver_verdict (gpointer owner, gpointer result)
{
  GrlSession *self = owner;

  if (self->verdict == (GrlVerdict) GPOINTER_TO_INT (result))
    return;
  note_verdict (self, GPOINTER_TO_INT (result));
  g_signal_emit (self, signals[DECIDED], 0);
}

static void
report_verdict (GrlVerdict verdict, gpointer task)
{
  grl_task_report (task, deliver_verdict, GINT_TO_POINTER (verdict), NULL);
}

static void
solve (GrlTask *task, gpointer input)
{
  const Question *question = input;
  GrlSolveOptions options = { question->previous, .memory = question->memory,
                              .on_verdict = report_verdict, .on_verdict_data = task };

  grl_task_finish (task, accept,
                   grl_solve_with (question->problem, &options, grl_task_get_budget (task)),
                   (GDestroyNotify) grl_answer_unref);
}

static void
pass_on_progress (const char *phase, double fraction, gpointer self)
{
  g_signal_emit (self, signals[PROGRESS], 0, phase, fraction);
}

/* Overtakes the solve that is running. An answer that ran out of time is tried again. */
static void
solve_again (GrlSession *self)
{
  GrlHistoryStep *step = current_step (self);
  const GrlAnswer *nearest = nearest_answer (self);
  Question question;

  g_clear_pointer (&self->followed, grl_problem_unref);
  self->followed = grl_problem_ref (step->state);
  grl_runner_cancel (self->runner);
  note_verdict (self, GRL_VERDICT_UNKNOWN);
  if (step->summary == GRL_VERDICT_UNKNOWN)
    grl_history_step_set_result (step, NULL, NULL);
  if (step->result != NULL)
    return;
  question = (Question){ grl_problem_ref (step->state), nearest ? grl_answer_ref (nearest) : NULL,
                         grl_memory_ref (self->memory) };
  grl_runner_start (self->runner, solve, g_memdup2 (&question, sizeof question), free_question);
}

/* A preview that is committed is the same problem, and its solve goes on. */
static void
follow_document (GrlSession *self)
{
  g_autoptr (GrlAnswer) stored = NULL;

  if (current_step (self)->state != self->followed
      || (current_step (self)->result == NULL && !grl_runner_is_busy (self->runner)))
    solve_again (self);
  if (current_step (self)->result != NULL)
    {
      stored = grl_answer_ref (current_step (self)->result);
      remember (self, stored);
    }
  g_signal_emit (self, signals[CHANGED], 0);
  if (stored != NULL && stored == current_step (self)->result)
    g_signal_emit (self, signals[ANSWERED], 0);
}

static void
forget_answers (GrlSession *self)
{
  g_clear_pointer (&self->last_answer, grl_answer_unref);
  g_clear_pointer (&self->followed, grl_problem_unref);
}

static void
pass_on_saved (GrlSession *self)
{
  g_signal_emit (self, signals[SAVED], 0);
}

static void
grl_session_finalize (GObject *object)
{
  GrlSession *self = GRL_SESSION (object);

  grl_runner_free (self->runner);
  forget_answers (self);
  grl_memory_unref (self->memory);
  g_object_unref (self->document);
  g_hash_table_unref (self->suggestions);
  G_OBJECT_CLASS (grl_session_parent_class)->finalize (object);
}

static void
grl_session_class_init (GrlSessionClass *class)
{
  static const char *const plain[] = {
    [CHANGED] = "changed", [DECIDED] = "decided", [ANSWERED] = "answered", [SAVED] = "saved"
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
  self->memory = grl_memory_new ();
  self->runner = grl_runner_new (self);
  grl_runner_watch_progress (self->runner, pass_on_progress);
}

GrlSession *
grl_session_new (const GrlProblem *problem, const char *path)
{
  GrlSession *self = g_object_new (GRL_TYPE_SESSION, NULL);

  self->document = grl_document_new (&grl_clip_kind, problem, NULL, path);
  g_signal_connect_object (self->document, "opened", G_CALLBACK (forget_answers), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->document, "changed", G_CALLBACK (follow_document), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->document, "saved", G_CALLBACK (pass_on_saved), self,
                           G_CONNECT_SWAPPED);
  solve_again (self);
  return self;
}

void
grl_session_open (GrlSession *self, const GrlProblem *problem, const char *path)
{
  g_autoptr (GrlDocument) fresh = grl_document_new (&grl_clip_kind, problem, NULL, path);

  grl_document_replace (self->document, fresh);
}

void
grl_session_set_limits (GrlSession *self, double seconds, int jobs)
{
  self->seconds = seconds;
  self->jobs = jobs;
  grl_runner_set_limits (self->runner, seconds, jobs);
  grl_session_resume (self);
}

void
grl_session_stop (GrlSession *self)
{
  g_autoptr (GrlAnswer) unknown = grl_answer_new (current_step (self)->state);

  if (current_step (self)->result != NULL)
    return;

  /* A verdict that was told stands, with its conflict as far as that has been narrowed down. */
  if (self->verdict != GRL_VERDICT_UNKNOWN && grl_runner_is_busy (self->runner))
    {
      grl_runner_stop (self->runner);
      return;
    }
  grl_runner_cancel (self->runner);
  accept (self, unknown);
}

void
grl_session_resume (GrlSession *self)
{
  if (current_step (self)->summary != GRL_VERDICT_UNKNOWN)
    return;
  solve_again (self);
  follow_document (self);
}

const GrlProblem *
grl_session_get_problem (GrlSession *self)
{
  return current_step (self)->state;
}

const GrlAnswer *
grl_session_get_answer (GrlSession *self)
{
  return current_step (self)->result;
}

const GrlAnswer *
grl_session_get_last_answer (GrlSession *self)
{
  return self->last_answer;
}

GrlVerdict
grl_session_get_verdict (GrlSession *self)
{
  const GrlAnswer *answer = grl_session_get_answer (self);

  return answer != NULL ? answer->verdict : self->verdict;
}

GrlEarlyWords
grl_session_get_early_words (GrlSession *self)
{
  const GrlProblem *problem = current_step (self)->state;

  if (problem->grid->tech == NULL)
    return (GrlEarlyWords){ grl_verdict_title (self->verdict), _ ("Finding the cause…") };
  return (GrlEarlyWords){ _ ("Not on these tracks"), _ ("Looking between them…") };
}

gint64
grl_session_get_verdict_time (GrlSession *self)
{
  return self->verdict_time;
}

/* No signal comes in the middle of a solve on the caller's own thread. */
static void
note_while_waiting (GrlVerdict verdict, gpointer self)
{
  note_verdict (self, verdict);
}

const GrlAnswer *
grl_session_wait (GrlSession *self, const GrlBudget *budget)
{
  while (current_step (self)->result == NULL)
    {
      GrlBudget share = grl_budget_share (budget, self->seconds);
      GrlSolveOptions options = { nearest_answer (self), .memory = self->memory,
                                  .on_verdict = note_while_waiting, .on_verdict_data = self };
      g_autoptr (GrlAnswer) answer = NULL;

      if (self->jobs > 0)
        share.jobs = self->jobs;
      grl_runner_cancel_and_wait (self->runner);
      answer = grl_solve_with (current_step (self)->state, &options, &share);
      accept (self, answer);
    }
  return current_step (self)->result;
}

void
grl_session_improve (GrlSession *self, const GrlAnswer *answer)
{
  const GrlAnswer *current = grl_session_get_answer (self);

  if (current != NULL && answer->problem == current->problem)
    accept (self, (gpointer) answer);
}

gboolean
grl_session_edit (GrlSession *self, const char *edit, GError **error)
{
  return grl_document_edit (self->document, edit, error);
}

gboolean
grl_session_preview (GrlSession *self, const char *edit, GError **error)
{
  return grl_document_preview (self->document, edit, error);
}

void
grl_session_commit_preview (GrlSession *self)
{
  grl_document_commit_preview (self->document);
}

void
grl_session_cancel_preview (GrlSession *self)
{
  if (grl_session_get_preview (self) != NULL)
    grl_session_jump (self, history_of (self)->position);
}

const char *
grl_session_get_preview (GrlSession *self)
{
  return grl_document_get_preview (self->document);
}

int
grl_session_get_n_steps (GrlSession *self)
{
  return (int) history_of (self)->steps->len;
}

int
grl_session_get_position (GrlSession *self)
{
  return history_of (self)->position;
}

const char *
grl_session_get_step_edit (GrlSession *self, int step)
{
  return grl_history_step (history_of (self), step)->edit;
}

GrlVerdict
grl_session_get_step_verdict (GrlSession *self, int step)
{
  return grl_history_step (history_of (self), step)->summary;
}

const GrlProblem *
grl_session_get_step_problem (GrlSession *self, int step)
{
  return grl_history_get_state (history_of (self), step);
}

const GrlAnswer *
grl_session_get_step_answer (GrlSession *self, int step)
{
  return grl_history_step (history_of (self), step)->result;
}

void
grl_session_jump (GrlSession *self, int step)
{
  g_clear_pointer (&self->followed, grl_problem_unref);
  grl_document_jump (self->document, step);
}

gboolean
grl_session_can_undo (GrlSession *self)
{
  return grl_document_can_undo (self->document);
}

gboolean
grl_session_can_redo (GrlSession *self)
{
  return grl_document_can_redo (self->document);
}

gboolean
grl_session_undo (GrlSession *self)
{
  return grl_document_undo (self->document);
}

gboolean
grl_session_redo (GrlSession *self)
{
  return grl_document_redo (self->document);
}

const char *
grl_session_get_path (GrlSession *self)
{
  return grl_document_get_path (self->document);
}

gboolean
grl_session_is_modified (GrlSession *self)
{
  return grl_document_is_modified (self->document);
}

void
grl_session_set_modified (GrlSession *self)
{
  grl_document_set_unsaved (self->document, grl_session_get_path (self));
}

gboolean
grl_session_save (GrlSession *self, const char *path, GError **error)
{
  return grl_document_save (self->document, path, error);
}
