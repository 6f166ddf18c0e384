/* What the design page does on other threads: checking or scanning the design, and cutting windows
 * out of it.
 */
#include "gtk/design/design-private.h"

#include <glib/gi18n-lib.h>

#define SPARE_TRACKS 4 /* across a window, beyond what it is for */
#define USUAL_TOP 4    /* the layer that every window reaches */

typedef struct
{
  GrlDesign *design;
  GrlRules rules;
  GrlCutoutPlan plan;
  char *subject; /* what the window is for */
} Job;

static void
free_job (gpointer data)
{
  Job *job = data;

  grl_design_unref (job->design);
  g_free (job->subject);
  g_free (job);
}

static Job *
new_job (GrlDesignPage *self)
{
  Job *job = g_new0 (Job, 1);

  job->design = grl_design_ref (self->design_view->design);
  job->rules = grl_session_get_problem (grl_workspace_get_session (self->rules))->rules;
  job->plan.rules = &job->rules;
  return job;
}

static void
give_up (GCancellable **work)
{
  g_cancellable_cancel (*work);
  g_clear_object (work);
}

void
grl_design_page_stop (GrlDesignPage *self)
{
  give_up (&self->seeking);
  give_up (&self->cutting);
}

/* The task does not hold the page, which cancels it before going away. */
static void
start (GrlDesignPage *self, GCancellable **work, Job *job, GTaskThreadFunc run,
       GAsyncReadyCallback done)
{
  g_autoptr (GTask) task = NULL;

  give_up (work);
  *work = g_cancellable_new ();
  task = g_task_new (NULL, *work, done, self);
  g_task_set_task_data (task, job, free_job);
  g_task_run_in_thread (task, run);
  gtk_spinner_start (self->busy);
}

static gboolean
finish (GrlDesignPage *self, GAsyncResult *result)
{
  GCancellable *work = g_task_get_cancellable (G_TASK (result));

  if (g_cancellable_is_cancelled (work))
    return FALSE;
  g_clear_object (work == self->seeking ? &self->seeking : &self->cutting);
  gtk_spinner_set_spinning (self->busy, self->seeking != NULL || self->cutting != NULL);
  return TRUE;
}

static void
run_check (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const Job *job = data;
  GArray *markers = grl_design_check (job->design, &job->rules, &(GrlBudget){ cancellable });

  g_task_return_pointer (task, markers, markers != NULL ? (GDestroyNotify) g_array_unref : NULL);
}

static void
run_scan (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const Job *job = data;
  GError *error = NULL;
  g_autoptr (GrlScan) scan =
      grl_design_scan (job->design, &job->rules, 1, 1, &(GrlBudget){ cancellable }, &error);

  if (error != NULL)
    g_task_return_error (task, error);
  else if (!g_task_return_error_if_cancelled (task))
    {
      g_array_unref (grl_scan_rank (scan));
      g_task_return_pointer (task, g_array_ref (scan->places), (GDestroyNotify) g_array_unref);
    }
}

static void
take_markers (GrlDesignPage *self, GArray *markers)
{
  if (self->chosen.kind == GRL_LOCATION_MARKER)
    grl_design_page_choose (self, (GrlLocation){ 0 }, FALSE);
  g_array_unref (self->markers);
  self->markers = markers;
  self->source = self->sought;
  gtk_widget_queue_draw (GTK_WIDGET (self->canvas));
}

static void
on_markers_found (GObject *source, GAsyncResult *result, gpointer data)
{
  GrlDesignPage *self = data;
  g_autoptr (GError) error = NULL;
  GArray *markers;

  if (!finish (self, result))
    return;
  markers = g_task_propagate_pointer (G_TASK (result), &error);
  if (markers != NULL)
    take_markers (self, markers);
  else
    grl_design_page_notify (self, error->message);
  self->sought = self->source;
  grl_design_page_refresh_list (self);
}

void
grl_design_page_seek_markers (GrlDesignPage *self, GrlSource source)
{
  self->sought = source;
  start (self, &self->seeking, new_job (self), source == GRL_SOURCE_SCAN ? run_scan : run_check,
         on_markers_found);
  grl_design_page_refresh_list (self);
}

/* Someone who comes from a marker could take "routable" to mean that it can be repaired. */
static void
introduce (GrlProblem *problem, const Job *job)
{
  g_autofree char *name = g_strdup_printf ("%s – %s", job->design->name, job->subject);
  g_autofree char *notes = g_strconcat (_ ("The signal nets here are routed anew. Violations among "
                                           "cells, power and blockages alone are not judged."),
                                        " ", problem->notes, NULL);

  problem->name = grl_problem_keep (problem, name);
  problem->notes = grl_problem_keep (problem, notes);
}

static void
run_cut (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const Job *job = data;
  GError *error = NULL;
  g_autoptr (GrlCutout) window =
      grl_cutout_new_with_care (job->design, &job->plan, &(GrlBudget){ cancellable }, &error);

  if (window == NULL)
    {
      g_task_return_error (task, error);
      return;
    }
  introduce (window->problem, job);
  g_task_return_pointer (task, grl_problem_ref (window->problem),
                         (GDestroyNotify) grl_problem_unref);
}

static void
on_cut (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlProblem) problem = NULL;

  if (!finish (data, result))
    return;
  problem = g_task_propagate_pointer (G_TASK (result), &error);
  if (problem != NULL)
    grl_window_open_problem (grl_window_of (data), problem, NULL);
  else
    grl_design_page_notify (data, error->message);
}

/* A window reaches one layer above its marker. 0 leaves the choice to the engine. */
static int
top_for (const GrlMarker *marker)
{
  return GRL_PLANE_LAYER (marker->plane) >= USUAL_TOP ? GRL_PLANE_LAYER (marker->plane) + 1 : 0;
}

void
grl_design_page_diagnose (GrlDesignPage *self)
{
  const GrlDesign *design = self->design_view->design;
  GrlLand land = grl_design_page_land (self);
  GrlLocation chosen = self->chosen;
  GrlBox box = grl_location_box (land, chosen);
  gboolean is_area = chosen.kind == GRL_LOCATION_BOX || chosen.kind == GRL_LOCATION_SQUARE;
  int spare = grl_box_width (grl_design_box_around (design, (GrlBox){ 0 }, SPARE_TRACKS)) / 2;
  Job *job;

  if (grl_box_is_empty (box))
    return;
  job = new_job (self);
  job->subject = (is_area ? grl_location_detail : grl_location_title) (land, chosen);

  /* In a design without wires, a scan's marker is the window that the scan solved. */
  if (is_area
      || (chosen.kind == GRL_LOCATION_MARKER && self->source == GRL_SOURCE_SCAN
          && !grl_design_is_routed (design)))
    job->plan.box = box;
  else
    job->plan.box = grl_design_box_around (design, grl_box_grow (box, spare), GRL_WINDOW_TRACKS);
  if (chosen.kind == GRL_LOCATION_MARKER)
    job->plan.top = top_for (grl_markers_at (self->markers, chosen.index));
  start (self, &self->cutting, job, run_cut, on_cut);
}
