#include "session/lesson/tutor.h"

#include "session/runner.h"

#include <glib/gi18n-lib.h>

struct _GrlTutor
{
  GObject parent_instance;
  GrlDocument *document;
  GrlRunner *runner;
  GrlProgress *progress;
  GrlJudgement *judgement;
  gboolean was_given_away;
};

G_DEFINE_FINAL_TYPE (GrlTutor, grl_tutor, G_TYPE_OBJECT)

static guint changed_signal;

static void
take_judgement (gpointer owner, gpointer result)
{
  GrlTutor *self = owner;
  const GrlLesson *lesson = self->progress->lesson;

  self->judgement = grl_judgement_ref (result);
  if (grl_judgement_is_solved (result) && !self->was_given_away && !lesson->plan->is_handout)
    grl_lesson_mark_solved (lesson);

  /* The edits that solved a lesson have done their job, and nobody is asked to save them. */
  if (grl_judgement_is_solved (result) && !lesson->plan->is_handout
      && grl_document_get_path (self->document) == NULL)
    {
      GrlHistory *history = grl_document_get_history (self->document);

      history->saved = history->position;
      g_signal_emit_by_name (self->document, "saved");
    }
  g_signal_emit (self, changed_signal, 0);
}

static void
judge (GrlTask *task, gpointer progress)
{
  grl_task_finish (task, take_judgement, grl_progress_judge (progress, grl_task_get_budget (task)),
                   (GDestroyNotify) grl_judgement_unref);
}

static gboolean
is_same (const GrlProgress *a, const GrlProgress *b)
{
  if (a == NULL || b == NULL)
    return a == b;
  if (a->lesson != b->lesson || a->part != b->part || a->layout != b->layout)
    return FALSE;
  for (int i = 1; i <= a->lesson->plan->n_questions; i++)
    if (g_strcmp0 (a->answers[i], b->answers[i]) != 0)
      return FALSE;
  return TRUE;
}

static void
follow (GrlTutor *self)
{
  g_autoptr (GrlProgress) progress = grl_document_get_lesson (self->document) != NULL
                                         ? grl_document_get_progress (self->document)
                                         : NULL;

  if (is_same (progress, self->progress))
    return;
  grl_runner_cancel (self->runner);
  g_clear_pointer (&self->progress, grl_progress_free);
  g_clear_pointer (&self->judgement, grl_judgement_unref);
  self->progress = g_steal_pointer (&progress);
  if (self->progress != NULL)
    grl_runner_start (self->runner, judge, grl_progress_copy (self->progress),
                      (GDestroyNotify) grl_progress_free);
  g_signal_emit (self, changed_signal, 0);
}

static void
start_again (GrlTutor *self)
{
  self->was_given_away = FALSE;
}

static void
grl_tutor_finalize (GObject *object)
{
  GrlTutor *self = GRL_TUTOR (object);

  grl_runner_free (self->runner);
  g_clear_pointer (&self->progress, grl_progress_free);
  g_clear_pointer (&self->judgement, grl_judgement_unref);
  g_object_unref (self->document);
  G_OBJECT_CLASS (grl_tutor_parent_class)->finalize (object);
}

static void
grl_tutor_class_init (GrlTutorClass *class)
{
  G_OBJECT_CLASS (class)->finalize = grl_tutor_finalize;
  changed_signal = g_signal_new ("changed", GRL_TYPE_TUTOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);
}

static void
grl_tutor_init (GrlTutor *self)
{
  self->runner = grl_runner_new_modest (self);
}

GrlTutor *
grl_tutor_new (GrlDocument *document)
{
  GrlTutor *self = g_object_new (GRL_TYPE_TUTOR, NULL);

  self->document = g_object_ref (document);
  g_signal_connect_object (document, "opened", G_CALLBACK (start_again), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "changed", G_CALLBACK (follow), self, G_CONNECT_SWAPPED);
  follow (self);
  return self;
}

GrlDocument *
grl_tutor_get_document (GrlTutor *self)
{
  return self->document;
}

const GrlProgress *
grl_tutor_get_progress (GrlTutor *self)
{
  return self->progress;
}

const GrlJudgement *
grl_tutor_get_judgement (GrlTutor *self)
{
  return self->judgement;
}

gboolean
grl_tutor_show_solution (GrlTutor *self, GError **error)
{
  self->was_given_away = TRUE;
  return grl_document_show_solution (self->document, error);
}

const char *
grl_tutor_describe_success (GrlTutor *self)
{
  if (self->judgement == NULL || !self->judgement->is_done)
    return NULL;
  if (!grl_judgement_is_solved (self->judgement))
    return _ ("This part is done");
  return self->progress->lesson->plan->is_handout ? _ ("Done. Save it, and hand in the file.")
                                                  : _ ("Solved");
}
