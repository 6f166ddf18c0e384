#include "session/design/design-place.h"

#include "base/ints.h"
#include "session/design/finding-diagnosis.h"
#include "session/runner.h"

#define SPARE_TRACKS 4 /* across a marker's window, beyond the marker */
#define USUAL_TOP 4    /* the layer that every window reaches */

struct _GrlDesignPlace
{
  GObject parent_instance;
  GrlDocument *document;
  char *title;
  GArray *markers; /* its one marker, or none */
  char *key;       /* of that */
  GrlCutoutPlan plan;
  GrlPlaceKeeps keeps;
  GrlRunner *diagnosing, *cutting;

  GrlDesign *design; /* which all that follows is of */
  GrlOffence *offence;
  GrlMarkerDiagnosis *diagnosis;
  const GrlDesignFix *picked; /* of that, or NULL */
  gboolean is_diagnosed;      /* the search has ended */
  GrlCutout *window;
  GError *error;
};

G_DEFINE_FINAL_TYPE (GrlDesignPlace, grl_design_place, G_TYPE_OBJECT)

static guint changed_signal, resized_signal;

typedef struct
{
  GrlDesign *design;
  GrlFindings *findings; /* of it or of another edit, or NULL */
  GArray *markers;
  GrlCutoutPlan plan;
  GrlCutout *window;
  GError *error;
} Job;

static void
free_job (gpointer data)
{
  Job *job = data;

  grl_design_unref (job->design);
  g_clear_pointer (&job->findings, grl_findings_unref);
  g_array_unref (job->markers);
  g_clear_pointer (&job->window, grl_cutout_free);
  g_clear_error (&job->error);
  g_free (job);
}

static void
take_diagnosis (gpointer owner, gpointer result)
{
  GrlDesignPlace *self = owner;

  g_clear_pointer (&self->diagnosis, grl_marker_diagnosis_unref);
  self->diagnosis = grl_marker_diagnosis_ref (result);
  self->is_diagnosed = !grl_runner_is_busy (self->diagnosing);
  g_signal_emit (self, changed_signal, 0);
}

static void
report_so_far (const GrlMarkerDiagnosis *so_far, gpointer task)
{
  grl_task_report (task, take_diagnosis, grl_marker_diagnosis_ref (so_far),
                   (GDestroyNotify) grl_marker_diagnosis_unref);
}

static void
diagnose (GrlTask *task, gpointer input)
{
  const Job *job = input;

  grl_task_finish (task, take_diagnosis,
                   grl_finding_diagnose (job->design, job->findings,
                                         grl_markers_at (job->markers, 0), GRL_PLACE_MOST_FIXES,
                                         report_so_far, task, grl_task_get_budget (task)),
                   (GDestroyNotify) grl_marker_diagnosis_unref);
}

static void
take_window (gpointer owner, gpointer result)
{
  GrlDesignPlace *self = owner;
  Job *job = result;

  self->window = g_steal_pointer (&job->window);
  self->error = g_steal_pointer (&job->error);
  g_signal_emit (self, changed_signal, 0);
}

static void
cut (GrlTask *task, gpointer input)
{
  Job *job = input;

  job->window =
      grl_cutout_new_with_care (job->design, &job->plan, grl_task_get_budget (task), &job->error);
  grl_task_finish (task, take_window, job, NULL);
}

/* A session keeps them on the history's steps. NULL until it has checked this one. */
static const GrlFindings *
find_findings (GrlDesignPlace *self)
{
  GrlHistory *history = grl_document_get_history (self->document);
  const GrlHistoryStep *step = grl_history_step (history, history->position);

  return step->state == self->design ? grl_findings_of_step (step) : NULL;
}

/* Failing those, the last step's, from which they are soon found. */
static const GrlFindings *
find_nearest_findings (GrlDesignPlace *self)
{
  GrlHistory *history = grl_document_get_history (self->document);

  if (find_findings (self) != NULL || history->position == 0)
    return find_findings (self);
  return grl_findings_of_step (grl_history_step (history, history->position - 1));
}

static void
steer (GrlDesignPlace *self, GrlRunner *runner, gboolean is_wanted, GrlTaskFunc *func)
{
  Job job = { .plan = self->plan };

  if (!is_wanted)
    grl_runner_cancel (runner);
  if (!is_wanted || grl_runner_is_busy (runner))
    return;
  job.design = grl_design_ref (self->design);
  job.findings =
      find_nearest_findings (self) != NULL ? grl_findings_ref (find_nearest_findings (self)) : NULL;
  job.markers = g_array_ref (self->markers);
  grl_runner_start (runner, func, g_memdup2 (&job, sizeof job), free_job);
}

void
grl_design_place_keep (GrlDesignPlace *self, GrlPlaceKeeps keeps)
{
  self->keeps = keeps;
  steer (self, self->diagnosing,
         keeps & GRL_PLACE_KEEPS_DIAGNOSIS && self->markers->len > 0 && !self->is_diagnosed,
         diagnose);
  steer (self, self->cutting,
         keeps & GRL_PLACE_KEEPS_WINDOW && self->window == NULL && self->error == NULL, cut);
}

static void
forget_window (GrlDesignPlace *self)
{
  grl_runner_cancel (self->cutting);
  g_clear_pointer (&self->window, grl_cutout_free);
  g_clear_error (&self->error);
}

static void
forget_diagnosis (GrlDesignPlace *self)
{
  grl_runner_cancel (self->diagnosing);
  g_clear_pointer (&self->diagnosis, grl_marker_diagnosis_unref);
  self->picked = NULL;
  self->is_diagnosed = FALSE;
}

static void
forget_design (GrlDesignPlace *self)
{
  forget_diagnosis (self);
  forget_window (self);
  g_clear_pointer (&self->offence, grl_offence_free);
  g_clear_pointer (&self->design, grl_design_unref);
}

/* Getters catch up too, since another's handler of the document's signal may run before ours. */
static void
catch_up (GrlDesignPlace *self)
{
  const GrlDesign *design = grl_document_get_settled_state (self->document);

  if (design == self->design)
    return;
  forget_design (self);
  self->design = grl_design_ref (design);
  grl_design_place_keep (self, self->keeps);
}

static void
follow (GrlDesignPlace *self)
{
  catch_up (self);
  if (grl_document_get_preview (self->document) == NULL)
    g_signal_emit (self, changed_signal, 0);
}

static void
grl_design_place_finalize (GObject *object)
{
  GrlDesignPlace *self = GRL_DESIGN_PLACE (object);

  forget_design (self);
  grl_runner_free (self->diagnosing);
  grl_runner_free (self->cutting);
  g_array_unref (self->markers);
  g_free (self->title);
  g_free (self->key);
  g_object_unref (self->document);
  G_OBJECT_CLASS (grl_design_place_parent_class)->finalize (object);
}

static void
grl_design_place_class_init (GrlDesignPlaceClass *class)
{
  G_OBJECT_CLASS (class)->finalize = grl_design_place_finalize;
  changed_signal = g_signal_new ("changed", GRL_TYPE_DESIGN_PLACE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
  resized_signal = g_signal_new ("resized", GRL_TYPE_DESIGN_PLACE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
grl_design_place_init (GrlDesignPlace *self)
{
  self->markers = grl_markers_new ();
  self->diagnosing = grl_runner_new (self);
  self->cutting = grl_runner_new (self);
}

static char *
name_box (GrlDesignPlace *self)
{
  g_autofree char *corners = grl_box_to_microns (self->plan.box, self->design->tech);

  return g_strconcat (corners, " µm", NULL);
}

GrlDesignPlace *
grl_design_place_new_for_box (GrlDocument *document, const char *title, GrlBox box)
{
  GrlDesignPlace *self = g_object_new (GRL_TYPE_DESIGN_PLACE, NULL);

  self->document = g_object_ref (document);
  self->plan.box = box;
  g_signal_connect_object (document, "changed", G_CALLBACK (follow), self, G_CONNECT_SWAPPED);
  catch_up (self);
  self->title = title != NULL ? g_strdup (title) : name_box (self);
  return self;
}

GrlBox
grl_design_place_surround (const GrlDesign *design, GrlBox box)
{
  int spare = grl_box_width (grl_design_box_around (design, (GrlBox){ 0 }, SPARE_TRACKS)) / 2;

  return grl_design_box_around (design, grl_box_grow (box, spare), GRL_WINDOW_TRACKS);
}

/* Its window reaches one layer above it. */
GrlDesignPlace *
grl_design_place_new_for_marker (GrlDocument *document, const GrlMarker *marker)
{
  const GrlDesign *design = grl_document_get_settled_state (document);
  int layer = GRL_PLANE_LAYER (marker->plane);
  g_autofree char *title = grl_marker_name_cause (marker, design);
  GrlDesignPlace *self = grl_design_place_new_for_box (
      document, title, grl_design_place_surround (design, marker->box));

  self->plan.top = layer >= USUAL_TOP ? MIN (layer + 1, design->tech->n_layers) : 0;
  self->key = grl_marker_key (marker, design->tech);
  grl_markers_add_copy (self->markers, marker);
  return self;
}

/* If the files have changed so that the marker makes no sense, its box is still a place. */
GrlDesignPlace *
grl_design_place_restore (GrlDocument *document, const GrlSavedPlace *saved)
{
  GrlDesignPlace *self = grl_design_place_new_for_box (document, saved->title, saved->box);
  const GrlTech *tech = self->design->tech;

  self->plan.bottom = MIN (saved->bottom, tech->n_layers);
  self->plan.top = MIN (saved->top, tech->n_layers);
  if (saved->marker != NULL && grl_markers_add_from_key (self->markers, saved->marker, tech))
    self->key = g_strdup (saved->marker);
  return self;
}

GrlSavedPlace
grl_design_place_describe (GrlDesignPlace *self)
{
  return (GrlSavedPlace){ self->title, self->key, self->plan.box, self->plan.bottom,
                          self->plan.top };
}

void
grl_design_place_set_limits (GrlDesignPlace *self, double seconds, int jobs)
{
  grl_runner_set_limits (self->diagnosing, seconds, jobs);
  grl_runner_set_limits (self->cutting, seconds, jobs);
}

void
grl_design_place_stop (GrlDesignPlace *self)
{
  grl_runner_stop (self->diagnosing);
  grl_runner_stop (self->cutting);
}

void
grl_design_place_search_again (GrlDesignPlace *self)
{
  forget_diagnosis (self);
  grl_design_place_keep (self, self->keeps);
  g_signal_emit (self, changed_signal, 0);
}

gboolean
grl_design_place_is_busy (GrlDesignPlace *self)
{
  catch_up (self);
  return grl_runner_is_busy (self->diagnosing) || grl_runner_is_busy (self->cutting);
}

const char *
grl_design_place_get_title (GrlDesignPlace *self)
{
  return self->title;
}

const GrlMarker *
grl_design_place_get_marker (GrlDesignPlace *self)
{
  return self->markers->len > 0 ? grl_markers_at (self->markers, 0) : NULL;
}

const GrlOffence *
grl_design_place_get_offence (GrlDesignPlace *self)
{
  catch_up (self);
  if (self->diagnosis != NULL)
    return self->diagnosis->offence;
  if (self->offence == NULL && self->markers->len > 0)
    self->offence =
        grl_finding_explain (self->design, find_findings (self), grl_markers_at (self->markers, 0));
  return self->offence;
}

gboolean
grl_design_place_is_cleared (GrlDesignPlace *self)
{
  return grl_design_place_get_offence (self)->markers->len == 0
         && grl_findings_search (self->design->markers, grl_design_place_get_marker (self))
                == GRL_NONE;
}

const GrlMarkerDiagnosis *
grl_design_place_get_diagnosis (GrlDesignPlace *self)
{
  catch_up (self);
  return self->diagnosis;
}

/* Each diagnosis of a search has the fixes of the last, so the picked one lives on. */
const GrlDesignFix *
grl_design_place_get_fix (GrlDesignPlace *self)
{
  if (grl_design_place_get_diagnosis (self) == NULL || self->diagnosis->fixes->len == 0)
    return NULL;
  return self->picked != NULL ? self->picked : grl_marker_diagnosis_fix (self->diagnosis, 0);
}

void
grl_design_place_pick_fix (GrlDesignPlace *self, const GrlDesignFix *fix)
{
  if (grl_design_place_get_fix (self) == NULL
      || !g_ptr_array_find (self->diagnosis->fixes, fix, NULL))
    return;
  self->picked = fix;
  g_signal_emit (self, changed_signal, 0);
}

void
grl_design_place_step_fix (GrlDesignPlace *self, int way)
{
  const GrlDesignFix *shown = grl_design_place_get_fix (self);
  GPtrArray *fixes = shown != NULL ? self->diagnosis->fixes : NULL;
  guint index;

  if (shown != NULL && g_ptr_array_find (fixes, shown, &index))
    grl_design_place_pick_fix (self, fixes->pdata[(index + fixes->len + way) % fixes->len]);
}

GrlCutoutPlan
grl_design_place_get_plan (GrlDesignPlace *self)
{
  return self->plan;
}

void
grl_design_place_set_plan (GrlDesignPlace *self, GrlBox box, int bottom, int top)
{
  g_autofree char *old_name = name_box (self);

  self->plan = (GrlCutoutPlan){ box, bottom, top };
  if (g_str_equal (self->title, old_name))
    {
      g_free (self->title);
      self->title = name_box (self);
    }
  forget_window (self);
  grl_design_place_keep (self, self->keeps);
  g_signal_emit (self, resized_signal, 0);
  g_signal_emit (self, changed_signal, 0);
}

/* A marker names nets, or a pin. */
gboolean
grl_design_place_owns_conflict (GrlDesignPlace *self, const GrlAnswer *answer)
{
  const char *const *names = (const char *const *) grl_design_place_get_marker (self)->nets;
  const GrlConflict *conflict = answer->conflict;
  gboolean is_named = *names == NULL;

  if (grl_design_place_get_diagnosis (self) != NULL
      && grl_remedy_verdict (self->diagnosis->remedy) == GRL_VERDICT_ROUTABLE)
    return FALSE;
  for (int i = 0; i < grl_ints_len (conflict->nets); i++)
    is_named |= g_strv_contains (
        names, grl_problem_net (answer->problem, grl_ints_at (conflict->nets, i))->name);
  for (int i = 0; i < grl_ints_len (conflict->pins); i++)
    is_named |= g_strv_contains (
        names, grl_problem_pin (answer->problem, grl_ints_at (conflict->pins, i))->name);
  return is_named;
}

const GrlCutout *
grl_design_place_get_window (GrlDesignPlace *self)
{
  catch_up (self);
  return self->window;
}

const GError *
grl_design_place_get_error (GrlDesignPlace *self)
{
  catch_up (self);
  return self->error;
}
