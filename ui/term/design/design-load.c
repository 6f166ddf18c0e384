/* Reading a design takes seconds, in which the view must go on. */
#include "session/session-private.h"
#include "teach/example-design.h"
#include "term/design/term-design.h"

typedef struct
{
  char *path;
  GrlRecovery *lost;
  guint revision; /* of the document that it is to replace */

  GrlDocument *document;
  GError *error;
} Job;

static void
free_job (gpointer data)
{
  Job *job = data;

  g_free (job->path);
  g_clear_pointer (&job->lost, grl_recovery_free);
  g_clear_object (&job->document);
  g_clear_error (&job->error);
  g_free (job);
}

static void
take_document (gpointer owner, gpointer result)
{
  GrlTerm *term = owner;
  Job *job = result;
  g_autoptr (GrlDesignSession) session = NULL;

  if (job->document != NULL && grl_document_get_kind (job->document) != &grl_design_kind)
    grl_fail (&job->error, GRL_ERROR_INPUT, _ ("%s is no longer the project of a design"),
              job->path);
  else if (job->document != NULL && job->revision != grl_document_get_revision (term->document))
    grl_fail (&job->error, GRL_ERROR_INPUT,
              _ ("The design was not opened, because that would lose your last edits."));
  if (job->error != NULL)
    {
      grl_term_tell (term, GRL_TERM_BAD, "%s", job->error->message);
      return;
    }
  g_clear_pointer (&term->message, g_free);
  grl_term_close_prompt (term);
  if (term->design != NULL)
    {
      session = g_object_ref (term->design->session);
      grl_document_replace (term->document, job->document);
    }
  else
    session = grl_design_session_new (job->document);
  grl_term_show_design (term, session);
  if (job->lost != NULL)
    grl_autosave_take_over (term->autosave, job->lost);
}

static void
load (GrlTask *task, gpointer input)
{
  Job *job = input;

  if (job->lost != NULL)
    job->document = grl_recovery_load_document (job->lost, &job->error);
  else if (job->path != NULL)
    job->document = grl_document_load_project (job->path, &job->error);
  else
    job->document =
        grl_document_new_from_files (&grl_design_kind, grl_example_design_paths (), &job->error);
  grl_task_finish (task, take_document, job, NULL);
}

void
grl_term_load_design (GrlTerm *self, const char *path, GrlRecovery *lost)
{
  Job job = { g_strdup (path), lost, grl_document_get_revision (self->document) };

  grl_term_tell (self, GRL_TERM_PLAIN, "%s", _ ("Reading the design…"));
  grl_runner_start (self->loading, load, g_memdup2 (&job, sizeof job), free_job);
}

static gboolean
take_loss (GrlTerm *term, const char *key, GError **error)
{
  if (*key == 'y')
    grl_term_load_design (term, NULL, NULL);
  return *key == 'y' || *key == 'n';
}

void
grl_term_open_example (GrlTerm *term, gunichar key)
{
  if (grl_document_is_modified (term->document))
    grl_term_ask (term, _ ("Open the example design, and lose your edits? (y) yes, (n) no"), NULL,
                  take_loss);
  else
    grl_term_load_design (term, NULL, NULL);
}
