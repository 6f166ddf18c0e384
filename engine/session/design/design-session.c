/* The session's background work: checking, repairing, and reading further files. */
#include "session/design/design-session-private.h"

#include "session/design/add-files.h"

#include <glib/gi18n-lib.h>

G_DEFINE_FINAL_TYPE (GrlDesignSession, grl_design_session, G_TYPE_OBJECT)

enum
{
  CHANGED,
  CHECKED,
  PROGRESS,
  REPAIRED,
  FAILED,
  NOTICE,
  PLACES_CHANGED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

/* What any of the tasks reads, and what comes of it. */
typedef struct
{
  GrlDesign *design;
  GrlFindings *known; /* of another edit of it, or NULL */
  GArray *chosen;
  gboolean move_cells;
  GrlProject *project;
  GrlInputs *files;

  GrlFindings *findings;
  GrlRepairRun *repair;
  char *edit;
  GrlDocument *document;
  int n_dropped;
  GError *error;
} Job;

static void
free_job (gpointer data)
{
  Job *job = data;

  grl_design_unref (job->design);
  g_clear_pointer (&job->known, grl_findings_unref);
  g_clear_pointer (&job->chosen, g_array_unref);
  g_clear_pointer (&job->project, grl_project_free);
  g_clear_pointer (&job->files, grl_inputs_unref);
  g_clear_pointer (&job->findings, grl_findings_unref);
  g_clear_pointer (&job->repair, grl_repair_run_free);
  g_free (job->edit);
  g_clear_object (&job->document);
  g_clear_error (&job->error);
  g_free (job);
}

static Job *
new_job (GrlDesignSession *self)
{
  Job *job = g_new0 (Job, 1);

  job->design = grl_design_ref (self->design);
  job->known = self->findings != NULL ? grl_findings_ref (self->findings) : NULL;
  return job;
}

static void
set_findings (GrlDesignSession *self, const GrlFindings *findings)
{
  g_autoptr (GrlFindings) before = self->findings;

  self->findings = grl_findings_ref (findings);
  g_array_unref (self->went);
  g_array_unref (self->came);
  self->went = grl_markers_new ();
  self->came = grl_markers_new ();
  if (before != NULL)
    grl_markers_compare (before->markers, findings->markers, self->went, self->came);
}

static GrlHistoryStep *
current_step (GrlDesignSession *self)
{
  GrlHistory *history = grl_document_get_history (self->document);

  return grl_history_step (history, history->position);
}

/* A step keeps its findings, so that undo and redo need no check. */
static void
announce_findings (GrlDesignSession *self)
{
  g_autoptr (GrlDesignSession) guard = g_object_ref (self);

  g_assert (self->findings->design == current_step (self)->state);
  grl_history_step_set_result (current_step (self), grl_findings_ref (self->findings),
                               (GDestroyNotify) grl_findings_unref);
  current_step (self)->summary = (int) self->findings->markers->len + 1;
  g_signal_emit (guard, signals[CHECKED], 0);
  g_signal_emit (guard, signals[CHANGED], 0);
}

int
grl_design_session_count_at_step (GrlDesignSession *self, int step)
{
  return grl_history_step (grl_document_get_history (self->document), step)->summary - 1;
}

static void
take_findings (gpointer owner, gpointer result)
{
  GrlDesignSession *self = owner;
  const Job *job = result;

  g_assert (job->findings != NULL);
  set_findings (self, job->findings);
  if (job->design == self->design)
    announce_findings (self);
  else
    grl_design_session_resume (self);
}

static GrlFindings *
find (const Job *job, const GrlBudget *budget)
{
  return job->known != NULL ? grl_findings_update (job->known, job->design, budget)
                            : grl_findings_find (job->design, GRL_FINDINGS_QUICK, budget);
}

static void
check (GrlTask *task, gpointer input)
{
  Job *job = input;

  job->findings = find (job, grl_task_get_budget (task));
  grl_task_finish (task, take_findings, job, NULL);
}

/* The first check runs to its end, whatever is edited: the next then costs only the change. */
static void
bring_up_to_date (GrlDesignSession *self)
{
  if (grl_findings_of_step (current_step (self)) != NULL)
    {
      grl_runner_cancel (self->checking);
      set_findings (self, grl_findings_of_step (current_step (self)));
      announce_findings (self);
      return;
    }
  if (self->findings != NULL || !grl_runner_is_busy (self->checking))
    grl_runner_start (self->checking, check, new_job (self), free_job);
  g_signal_emit (self, signals[CHANGED], 0);
}

void
grl_design_session_resume (GrlDesignSession *self)
{
  if (grl_design_session_get_findings (self) == NULL && !grl_runner_is_busy (self->checking))
    bring_up_to_date (self);
}

static void
follow (GrlDesignSession *self)
{
  const GrlDesign *design = grl_document_get_settled_state (self->document);
  gboolean was_repairing = grl_runner_is_busy (self->repairing);
  gboolean was_reading = grl_runner_is_busy (self->reading);
  g_autoptr (GrlDesignSession) guard = g_object_ref (self);

  if (design == self->design)
    return;
  g_clear_pointer (&self->design, grl_design_unref);
  self->design = grl_design_ref (design);
  grl_runner_cancel (self->repairing);
  grl_runner_cancel (self->reading);
  bring_up_to_date (guard);
  if (was_repairing)
    g_signal_emit (self, signals[FAILED], 0,
                   _ ("The repair was dropped, because the design was edited while it ran."));
  if (was_reading)
    g_signal_emit (self, signals[FAILED], 0,
                   _ ("The files were not added, because the design was edited meanwhile."));
}

static void
start_again (GrlDesignSession *self)
{
  grl_runner_cancel (self->checking);
  g_clear_pointer (&self->repair, grl_repair_run_free);
  follow (self);
  grl_design_session_restore_places (self);
}

static char *
sum_up (const GrlRepairRun *run)
{
  GString *text = g_string_new (NULL);
  guint n_nets = run->changed_nets->len, n_cells = run->moved_cells->len;

  if (run->stopped)
    g_string_append_printf (text, "%s ", _ ("The repair was stopped."));
  g_string_append_printf (text, _ ("Violations: %d before, %u after."), run->n_before,
                          run->left->len);
  g_string_append_c (text, ' ');
  g_string_append_printf (
      text, g_dngettext (GETTEXT_PACKAGE, "%u net was rerouted.", "%u nets were rerouted.", n_nets),
      n_nets);
  if (n_cells > 0)
    g_string_append_printf (
        g_string_append_c (text, ' '),
        g_dngettext (GETTEXT_PACKAGE, "%u cell was moved.", "%u cells were moved.", n_cells),
        n_cells);
  return g_string_free (text, FALSE);
}

static void
take_repair (gpointer owner, gpointer result)
{
  g_autoptr (GrlDesignSession) self = g_object_ref (owner);
  Job *job = result;
  g_autofree char *summary = job->repair != NULL ? sum_up (job->repair) : NULL;
  g_autoptr (GError) error = NULL;

  g_assert (job->design == self->design);
  if (job->repair == NULL)
    g_signal_emit (self, signals[FAILED], 0,
                   _ ("The repair was stopped before the design had been checked."));
  else if (*job->edit != '\0' && !grl_document_edit (self->document, job->edit, &error))
    g_signal_emit (self, signals[FAILED], 0, error->message);
  else
    {
      g_clear_pointer (&self->repair, grl_repair_run_free);
      self->repair = g_steal_pointer (&job->repair);
      g_signal_emit (self, signals[REPAIRED], 0, summary);
    }
  g_signal_emit (self, signals[CHANGED], 0);
}

/* NULL, for all, if none is waived. */
static GArray *
list_unwaived (const GArray *markers, const GrlAnnotations *annotations, const GrlTech *tech)
{
  g_autoptr (GArray) rest = grl_markers_new ();

  for (guint i = 0; i < markers->len; i++)
    {
      g_autofree char *key = grl_marker_key (grl_markers_at (markers, i), tech);

      if (grl_annotations_get_state (annotations, key) != GRL_MARKER_WAIVED)
        grl_markers_add_copy (rest, grl_markers_at (markers, i));
    }
  return rest->len < markers->len ? g_steal_pointer (&rest) : NULL;
}

static void
repair (GrlTask *task, gpointer input)
{
  Job *job = input;
  const GrlBudget *budget = grl_task_get_budget (task);

  job->findings = find (job, budget);
  if (job->findings != NULL && job->chosen == NULL)
    job->chosen =
        list_unwaived (job->findings->violations, job->project->annotations, job->design->tech);
  if (job->findings != NULL)
    job->repair = grl_repair_run (job->design,
                                  &(GrlRepairPlan){ .chosen = job->chosen,
                                                    .markers = job->findings->violations,
                                                    .move_cells = job->move_cells },
                                  budget);
  if (job->repair != NULL)
    job->edit = grl_repair_run_to_edit (job->repair, job->design);
  grl_task_finish (task, take_repair, job, NULL);
}

void
grl_design_session_repair (GrlDesignSession *self, const GArray *markers, gboolean move_cells)
{
  Job *job = new_job (self);

  job->chosen = markers != NULL ? g_array_ref ((GArray *) markers) : NULL;
  job->move_cells = move_cells;
  job->project = grl_document_to_project (self->document);
  grl_runner_start (self->repairing, repair, job, free_job);
  g_signal_emit (self, signals[CHANGED], 0);
}

const GrlRepairRun *
grl_design_session_get_repair (GrlDesignSession *self)
{
  return self->repair;
}

static void
take_document (gpointer owner, gpointer result)
{
  g_autoptr (GrlDesignSession) self = g_object_ref (owner);
  const Job *job = result;

  if (job->document != NULL)
    {
      g_autofree char *notice = g_strdup_printf (
          g_dngettext (GETTEXT_PACKAGE, "The new LEF has replaced %d edit of its cells.",
                       "The new LEF has replaced %d edits of its cells.", job->n_dropped),
          job->n_dropped);

      grl_document_take_inputs (self->document, job->document);
      if (job->n_dropped > 0)
        g_signal_emit (self, signals[NOTICE], 0, notice);
    }
  else
    g_signal_emit (self, signals[FAILED], 0, job->error->message);
  g_signal_emit (self, signals[CHANGED], 0);
}

static void
read_again (GrlTask *task, gpointer input)
{
  Job *job = input;

  grl_budget_report (grl_task_get_budget (task), _ ("Reading"), -1);
  job->n_dropped = grl_project_add_files (job->project, job->files);
  job->document = grl_document_new_from_project (job->project, &job->error);
  grl_task_finish (task, take_document, job, NULL);
}

void
grl_design_session_add_files (GrlDesignSession *self, const GrlInputs *files)
{
  Job *job = new_job (self);

  job->project = grl_document_to_project (self->document);
  job->files = grl_inputs_ref (files);
  grl_runner_start (self->reading, read_again, job, free_job);
  g_signal_emit (self, signals[CHANGED], 0);
}

static void
tell_progress (const char *phase, double fraction, gpointer self)
{
  g_signal_emit (self, signals[PROGRESS], 0, phase, fraction);
}

static void
grl_design_session_finalize (GObject *object)
{
  GrlDesignSession *self = GRL_DESIGN_SESSION (object);

  grl_runner_free (self->checking);
  grl_runner_free (self->repairing);
  grl_runner_abandon (self->reading);
  g_clear_pointer (&self->findings, grl_findings_unref);
  g_array_unref (self->went);
  g_array_unref (self->came);
  g_clear_pointer (&self->repair, grl_repair_run_free);
  g_ptr_array_unref (self->places);
  grl_design_unref (self->design);
  g_object_unref (self->document);
  G_OBJECT_CLASS (grl_design_session_parent_class)->finalize (object);
}

static guint
add_signal (const char *name, guint n_arguments)
{
  return g_signal_newv (name, GRL_TYPE_DESIGN_SESSION, G_SIGNAL_RUN_LAST, NULL, NULL, NULL, NULL,
                        G_TYPE_NONE, n_arguments, (GType[]){ G_TYPE_STRING, G_TYPE_DOUBLE });
}

static void
grl_design_session_class_init (GrlDesignSessionClass *class)
{
  G_OBJECT_CLASS (class)->finalize = grl_design_session_finalize;
  signals[CHANGED] = add_signal ("changed", 0);
  signals[CHECKED] = add_signal ("checked", 0);
  signals[PROGRESS] = add_signal ("progress", 2);
  signals[REPAIRED] = add_signal ("repaired", 1);
  signals[FAILED] = add_signal ("failed", 1);
  signals[NOTICE] = add_signal ("notice", 1);
  signals[PLACES_CHANGED] = add_signal ("places-changed", 0);
}

static GrlRunner *
new_runner (GrlDesignSession *self)
{
  GrlRunner *runner = grl_runner_new (self);

  grl_runner_watch_progress (runner, tell_progress);
  return runner;
}

static void
grl_design_session_init (GrlDesignSession *self)
{
  self->checking = new_runner (self);
  self->repairing = new_runner (self);
  self->reading = new_runner (self);
  self->went = grl_markers_new ();
  self->came = grl_markers_new ();
  self->places = g_ptr_array_new_with_free_func (g_object_unref);
}

GrlDesignSession *
grl_design_session_new (GrlDocument *document)
{
  GrlDesignSession *self = g_object_new (GRL_TYPE_DESIGN_SESSION, NULL);

  g_assert (grl_document_get_kind (document) == &grl_design_kind);
  self->document = g_object_ref (document);
  g_signal_connect_object (document, "opened", G_CALLBACK (start_again), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "changed", G_CALLBACK (follow), self, G_CONNECT_SWAPPED);
  start_again (self);
  return self;
}

GrlDocument *
grl_design_session_get_document (GrlDesignSession *self)
{
  return self->document;
}

const GrlDesign *
grl_design_session_get_design (GrlDesignSession *self)
{
  return grl_document_get_settled_state (self->document);
}

void
grl_design_session_set_limits (GrlDesignSession *self, double seconds, int jobs)
{
  self->seconds = seconds;
  self->jobs = jobs;
  grl_runner_set_limits (self->checking, 0, jobs);
  grl_runner_set_limits (self->repairing, seconds, jobs);
  for (guint i = 0; i < self->places->len; i++)
    grl_design_place_set_limits (self->places->pdata[i], seconds, jobs);

  /* The first check has taken its limits already, though it has not started. */
  if (self->findings == NULL && grl_runner_is_busy (self->checking))
    grl_runner_start (self->checking, check, new_job (self), free_job);
}

gboolean
grl_design_session_is_busy (GrlDesignSession *self)
{
  return grl_runner_is_busy (self->checking) || grl_runner_is_busy (self->repairing)
         || grl_runner_is_busy (self->reading);
}

gboolean
grl_design_session_is_repairing (GrlDesignSession *self)
{
  return grl_runner_is_busy (self->repairing);
}

void
grl_design_session_stop (GrlDesignSession *self)
{
  if (grl_runner_is_busy (self->repairing))
    grl_runner_stop (self->repairing);
  else
    {
      grl_runner_cancel (self->checking);
      grl_runner_cancel (self->reading);
      g_signal_emit (self, signals[CHANGED], 0);
    }
}

void
grl_design_session_wait (GrlDesignSession *self)
{
  while (grl_design_session_is_busy (self))
    g_main_context_iteration (g_main_context_get_thread_default (), TRUE);
}

const GrlFindings *
grl_design_session_get_findings (GrlDesignSession *self)
{
  return self->findings != NULL && self->findings->design == grl_design_session_get_design (self)
             ? self->findings
             : NULL;
}

const GArray *
grl_design_session_get_markers (GrlDesignSession *self)
{
  return grl_design_session_get_findings (self) != NULL ? self->findings->markers : NULL;
}

const GArray *
grl_design_session_get_last_markers (GrlDesignSession *self)
{
  return self->findings != NULL ? self->findings->markers : NULL;
}

const GArray *
grl_design_session_get_went (GrlDesignSession *self)
{
  return self->went;
}

const GArray *
grl_design_session_get_came (GrlDesignSession *self)
{
  return self->came;
}

const GArray *
grl_design_session_get_reported (GrlDesignSession *self)
{
  return grl_design_session_get_design (self)->markers;
}
