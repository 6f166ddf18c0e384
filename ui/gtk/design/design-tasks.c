/* What the design page does in the background: checking or scanning the design, cutting windows out
 * of it, and drawing it again after an edit. */
#include "gtk/design/design-private.h"

#include "model/design/edit.h"

#include <glib/gi18n-lib.h>

#define SPARE_TRACKS 4 /* across a window, beyond what it is for */
#define USUAL_TOP 4    /* the layer that every window reaches */

typedef struct
{
  GrlDesign *design;
  GrlRules rules;
  GrlCutoutPlan plan;
  char *subject; /* what the window is for */

  /* What came of it: one of these. */
  GArray *markers;
  GrlProblem *window;
  GrlDesignView *view;
  GError *error;
} Job;

static void
free_job (gpointer data)
{
  Job *job = data;

  grl_design_unref (job->design);
  g_free (job->subject);
  g_clear_pointer (&job->markers, g_array_unref);
  g_clear_pointer (&job->window, grl_problem_unref);
  g_clear_pointer (&job->view, grl_design_view_free);
  g_clear_error (&job->error);
  g_free (job);
}

static Job *
new_job (GrlDesignPage *self)
{
  Job *job = g_new0 (Job, 1);

  job->design = grl_design_ref (grl_document_get_state (self->document));
  grl_design_get_rules (job->design, &job->rules);
  job->plan.rules = &job->rules;
  return job;
}

static void
show_busy (GrlDesignPage *self)
{
  gtk_spinner_set_spinning (self->busy, grl_runner_is_busy (self->seeking)
                                            || grl_runner_is_busy (self->cutting)
                                            || grl_runner_is_busy (self->drawing));
}

void
grl_design_page_stop (GrlDesignPage *self)
{
  grl_runner_cancel (self->seeking);
  grl_runner_cancel (self->cutting);
  grl_runner_cancel (self->drawing);
}

static void
start (GrlDesignPage *self, GrlRunner *runner, GrlTaskFunc *func, Job *job)
{
  grl_runner_start (runner, func, job, free_job);
  show_busy (self);
}

static void
take_view (gpointer owner, gpointer result)
{
  GrlDesignPage *self = owner;
  g_autoptr (GrlDesignView) old = self->design_view;

  self->design_view = g_steal_pointer (&((Job *) result)->view);
  self->design_view->prefers_shapes = old->prefers_shapes;
  grl_canvas_set_scene (self->canvas, self->design_view->map);
  grl_design_page_choose (self, self->chosen, FALSE);
  grl_design_page_refresh_list (self);
  show_busy (self);
}

static void
draw (GrlTask *task, gpointer input)
{
  Job *job = input;

  job->view = grl_design_view_new (job->design);
  grl_task_finish (task, take_view, job, NULL);
}

void
grl_design_page_redraw (GrlDesignPage *self)
{
  start (self, self->drawing, draw, new_job (self));
}

static void
take_markers (gpointer owner, gpointer result)
{
  GrlDesignPage *self = owner;
  Job *job = result;

  show_busy (self);
  if (job->markers != NULL)
    {
      if (self->chosen.kind == GRL_LOCATION_MARKER)
        grl_design_page_choose (self, (GrlLocation){ 0 }, FALSE);
      g_array_unref (self->markers);
      self->markers = g_steal_pointer (&job->markers);
      self->source = self->sought;
      gtk_widget_queue_draw (GTK_WIDGET (self->canvas));
    }
  else
    grl_design_page_notify (self, job->error->message);
  self->sought = self->source;
  grl_design_page_refresh_list (self);
}

static void
check (GrlTask *task, gpointer input)
{
  Job *job = input;

  job->markers = grl_design_check (job->design, &job->rules, grl_task_get_budget (task));
  grl_task_finish (task, take_markers, job, NULL);
}

static void
scan (GrlTask *task, gpointer input)
{
  Job *job = input;
  const GrlBudget *budget = grl_task_get_budget (task);
  g_autoptr (GrlScan) found = grl_design_scan (job->design, &job->rules, 1, 1, budget, &job->error);

  if (job->error == NULL && !grl_budget_is_spent (budget))
    {
      g_array_unref (grl_scan_rank (found));
      job->markers = g_array_ref (found->places);
    }
  grl_task_finish (task, take_markers, job, NULL);
}

void
grl_design_page_seek_markers (GrlDesignPage *self, GrlSource source)
{
  self->sought = source;
  start (self, self->seeking, source == GRL_SOURCE_SCAN ? scan : check, new_job (self));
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
take_window (gpointer self, gpointer result)
{
  const Job *job = result;

  show_busy (self);
  if (job->window != NULL)
    grl_window_open_problem (grl_window_of (self), job->window, NULL);
  else
    grl_design_page_notify (self, job->error->message);
}

static void
cut (GrlTask *task, gpointer input)
{
  Job *job = input;
  g_autoptr (GrlCutout) cutout =
      grl_cutout_new_with_care (job->design, &job->plan, grl_task_get_budget (task), &job->error);

  if (cutout != NULL)
    {
      introduce (cutout->problem, job);
      job->window = grl_problem_ref (cutout->problem);
    }
  grl_task_finish (task, take_window, job, NULL);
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
  start (self, self->cutting, cut, job);
}
