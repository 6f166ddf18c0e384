#include "gtk/study/study-page.h"

#include "base/path.h"
#include "gtk/widgets/keys.h"
#include "gtk/widgets/widgets.h"
#include "session/study-kind.h"

#include <glib/gi18n-lib.h>

struct _GrlStudyPage
{
  GtkBox parent;

  GrlDocument *document;
  GrlRunner *runner;
  GrlStudy *study; /* NULL until its clips are read; only this thread touches its points */
  GError *error;
  guint n_tried;
  GrlPlot *plot;
  GrlPlotPick lit;
  double pointer_x, pointer_y;

  GtkEntry *varied;
  GtkSpinner *spinner;
  GtkWidget *stop;
  GtkDrawingArea *area;
  GtkLabel *status;
};

G_DEFINE_FINAL_TYPE (GrlStudyPage, grl_study_page, GTK_TYPE_BOX)

const GrlPlot *
grl_study_page_get_plot (GrlStudyPage *self)
{
  return self->plot;
}

static GrlStudyPage *
get_page (GrlWindow *window)
{
  return grl_window_get_page (window, &grl_study_kind);
}

static const GrlStudyState *
state_of (GrlStudyPage *self)
{
  return grl_document_get_state (self->document);
}

static char *
describe_lit (const GrlStudy *study, GrlPlotPick lit)
{
  const char *setting = grl_study_setting (study, lit.setting)->name;
  GrlStudyTally tally = grl_study_tally (study, lit.setting);
  g_autofree char *point = NULL;

  if (lit.clip == GRL_NONE)
    return g_strdup_printf (_ ("%s · mean extra cost %s, most %s · unroutable: %d"), setting,
                            grl_number (tally.mean_extra).text, grl_number (tally.most_extra).text,
                            tally.n_of_verdict[GRL_VERDICT_UNROUTABLE]);
  point = grl_study_describe_point (study, lit.clip, lit.setting);
  return g_strjoin (" · ", grl_study_clip (study, lit.clip)->name, setting, point, NULL);
}

static char *
describe_status (GrlStudyPage *self)
{
  const GrlStudy *study = self->study;

  if (self->error != NULL)
    return g_strdup (self->error->message);
  if (study == NULL)
    return g_strdup (_ ("Reading the clips…"));
  if (self->lit.setting != GRL_NONE)
    return describe_lit (study, self->lit);
  return g_strdup_printf (
      _ ("Results: %u of %u. Click a point, or use the arrows and Enter, to open its clip."),
      self->n_tried, study->points->len);
}

static void
refresh (GrlStudyPage *self)
{
  g_autofree char *status = describe_status (self);
  g_autofree char *printable = grl_text_printable (status);

  gtk_label_set_text (self->status, printable);
  grl_widget_set_class (self->status, "error", self->error != NULL);
  gtk_spinner_set_spinning (self->spinner, grl_runner_is_busy (self->runner));
  gtk_widget_set_visible (self->stop, grl_runner_is_busy (self->runner));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "study.export", self->study != NULL);
  gtk_widget_queue_draw (GTK_WIDGET (self->area));
}

static void
forget_results (GrlStudyPage *self)
{
  g_clear_pointer (&self->plot, grl_plot_free);
  g_clear_pointer (&self->study, grl_study_unref);
  g_clear_error (&self->error);
  self->n_tried = 0;
  self->lit = GRL_PLOT_NOTHING;
}

static void
take_study (gpointer owner, gpointer study)
{
  GrlStudyPage *self = owner;

  self->study = grl_study_ref (study);
  for (guint i = 0; i < self->study->points->len; i++)
    self->n_tried += g_array_index (self->study->points, GrlStudyPoint, i).tried;
  refresh (self);
}

typedef struct
{
  int clip, setting;
  GrlStudyPoint point;
} Result;

static void
take_point (gpointer owner, gpointer data)
{
  GrlStudyPage *self = owner;
  const Result *result = data;
  GrlStudyPoint *point = grl_study_point (self->study, result->clip, result->setting);

  self->n_tried += result->point.tried - point->tried;
  *point = result->point;
  refresh (self);
}

static void
pass_on_point (int clip, int setting, const GrlStudyPoint *point, gpointer task)
{
  Result result = { clip, setting, *point };

  grl_task_report (task, take_point, g_memdup2 (&result, sizeof result), g_free);
}

static void
take_end (gpointer owner, gpointer error)
{
  GrlStudyPage *self = owner;

  self->error = error != NULL ? g_error_copy (error) : NULL;
  refresh (self);
}

static void
work_out (GrlTask *task, gpointer state)
{
  GError *error = NULL;
  g_autoptr (GrlStudy) study = grl_study_state_open (state, &error);
  g_autoptr (GrlSweep) sweep = study != NULL && !grl_study_state_is_finished (state)
                                   ? grl_sweep_new (study, pass_on_point, task, &error)
                                   : NULL;

  if (error == NULL)
    grl_task_report (task, take_study, grl_study_ref (study), (GDestroyNotify) grl_study_unref);
  if (sweep != NULL)
    {
      grl_sweep_keep_journal (sweep, NULL, NULL);
      grl_sweep_run (sweep, GRL_SWEEP_SECONDS, grl_task_get_budget (task), &error);
    }
  grl_task_finish (task, take_end, error, (GDestroyNotify) g_error_free);
}

static void
start (GrlStudyPage *self)
{
  forget_results (self);
  if (!g_str_equal (gtk_editable_get_text (GTK_EDITABLE (self->varied)), state_of (self)->varied))
    gtk_editable_set_text (GTK_EDITABLE (self->varied), state_of (self)->varied);
  grl_runner_start (self->runner, work_out, grl_study_kind.ref (state_of (self)),
                    grl_study_kind.unref);
  refresh (self);
}

/* Gives the document the settings that are in the page's entry. */
static gboolean
vary (GrlStudyPage *self, GrlDocument *document, GError **error)
{
  g_autofree char *line =
      g_strconcat ("vary ", gtk_editable_get_text (GTK_EDITABLE (self->varied)), NULL);

  return grl_document_edit (document, line, error);
}

/* The same settings again take up a sweep that was stopped. */
static void
on_varied (GrlStudyPage *self)
{
  g_autoptr (GError) error = NULL;

  if (g_str_equal (gtk_editable_get_text (GTK_EDITABLE (self->varied)), state_of (self)->varied))
    start (self);
  else if (!vary (self, self->document, &error))
    grl_workspace_notify (grl_window_get_workspace (grl_window_of (self)), error->message);
}

static void
draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  GrlStudyPage *self = data;
  const GrlStudy *study = self->study;

  g_clear_pointer (&self->plot, grl_plot_free);
  if (study == NULL)
    return;
  self->plot = grl_plot_new (study, width, height);
  grl_plot_paint (self->plot, cr, self->lit,
                  adw_style_manager_get_dark (adw_style_manager_get_default ()));
}

static void
light (GrlStudyPage *self, GrlPlotPick pick)
{
  if (self->runner == NULL || (pick.clip == self->lit.clip && pick.setting == self->lit.setting))
    return;
  self->lit = pick;
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self->area),
                                   pick.clip != GRL_NONE ? "pointer" : NULL);
  refresh (self);
}

/* The point's cost is an optimum, so that is the routing to show. */
static void
open_lit (GrlStudyPage *self)
{
  GrlWindow *window = grl_window_of (self);
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlProblem) problem = NULL;

  if (self->lit.clip == GRL_NONE)
    return;
  problem = grl_study_open (self->study, self->lit.clip, self->lit.setting, &error);
  if (problem == NULL)
    {
      grl_window_show_error (window, _ ("The Clip Cannot Be Opened"), error);
      return;
    }
  g_action_group_change_action_state (G_ACTION_GROUP (window), "optimise",
                                      g_variant_new_boolean (TRUE));
  grl_window_open_problem (window, problem, NULL);
}

static void
light_at (GrlStudyPage *self, double x, double y)
{
  self->pointer_x = x;
  self->pointer_y = y;
  light (self, self->plot != NULL ? grl_plot_pick (self->plot, x, y) : GRL_PLOT_NOTHING);
}

/* GTK repeats the last motion after each frame, which would undo what the arrow keys chose. */
static void
on_motion (GrlStudyPage *self, double x, double y)
{
  if (x != self->pointer_x || y != self->pointer_y)
    light_at (self, x, y);
}

static void
on_leave (GrlStudyPage *self)
{
  light (self, GRL_PLOT_NOTHING);
}

static void
on_click (GrlStudyPage *self, int n_presses, double x, double y)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->area));
  light_at (self, x, y);
  open_lit (self);
}

static gboolean
on_key (GrlStudyPage *self, guint key, guint code, GdkModifierType modifiers)
{
  int dx, dy;

  if (self->plot == NULL || modifiers & GDK_ALT_MASK)
    return FALSE;
  if (grl_key_is_arrow (key, &dx, &dy))
    light (self, grl_plot_step (self->plot, self->lit, dx, dy));
  else if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter)
    open_lit (self);
  else
    return FALSE;
  return TRUE;
}

static void
export_to (GrlWindow *window, const char *const *paths)
{
  const GrlStudy *study = get_page (window)->study;
  g_autoptr (GrlJson) json = study != NULL ? grl_study_to_json (study) : NULL;
  g_autofree char *csv = study != NULL ? grl_study_to_csv (study) : NULL;
  g_autoptr (GError) error = NULL;

  if (study == NULL)
    return;
  if (grl_path_has_format (paths[0], ".csv") ? grl_file_write (paths[0], csv, -1, &error)
      : grl_path_has_format (paths[0], ".json")
          ? grl_file_write (paths[0], grl_json_finish (json), -1, &error)
          : grl_plot_export (study, paths[0], &error))
    grl_workspace_notify (grl_window_get_workspace (window), _ ("The study is exported"));
  else
    grl_window_show_error (window, _ ("Nothing Was Saved"), error);
}

static void
activate_export (GtkWidget *widget, const char *action, GVariant *parameter)
{
  static const char *const suffixes[] = { "svg", "png", "pdf", "csv", "json", NULL };
  GrlFileQuestion question = { .suggested_name = "study.svg", .suffixes = suffixes };

  question.title = _ ("Export the Study");
  question.filter_name = _ ("Plots, CSV and JSON");
  grl_window_choose_files (grl_window_of (widget), &question, export_to);
}

static void
activate_stop (GtkWidget *widget, const char *action, GVariant *parameter)
{
  grl_runner_stop (GRL_STUDY_PAGE (widget)->runner);
}

static void
show (GrlWindow *window)
{
  grl_window_show_page (window, grl_study_kind.name, _ ("Rule Study"));
  gtk_widget_grab_focus (GTK_WIDGET (get_page (window)->area));
}

void
grl_study_page_show (GrlWindow *window, GrlDocument *document)
{
  GrlStudyPage *self = g_object_new (GRL_TYPE_STUDY_PAGE, NULL);

  self->document = g_object_ref (document);
  gtk_widget_set_sensitive (GTK_WIDGET (self->varied),
                            !grl_study_state_is_finished (state_of (self)));
  grl_widget_watch (self, document, "changed", start);
  grl_window_add_document_page (window, document, GTK_WIDGET (self), NULL);
  start (self);
  show (window);
}

/* The settings go on to other clips where they can, and then there is nothing to ask about. */
static void
take_clips (GrlWindow *window, GrlDocument *document)
{
  GrlStudyPage *old = get_page (window);

  if (old != NULL && gtk_entry_get_text_length (old->varied) > 0
      && !grl_study_state_is_finished (grl_document_get_state (document))
      && vary (old, document, NULL))
    grl_study_page_show (window, document);
  else
    grl_window_open_document (window, document);
}

static void
study_inputs (GrlWindow *window, const GrlInputs *inputs)
{
  grl_window_read_document (window, &grl_study_kind, inputs, take_clips);
}

static void
study_files (GrlWindow *window, const char *const *paths)
{
  grl_window_read_files (window, paths, study_inputs);
}

gboolean
grl_study_page_take_files (GrlWindow *window, const GrlInputs *inputs)
{
  if (!grl_inputs_start_with (inputs, GRL_INPUT_STUDY))
    return FALSE;
  study_inputs (window, inputs);
  return TRUE;
}

static void
choose_clips (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  static const char *const suffixes[] = { "pinLayout", "gridlock", "lef",  "tlef",
                                          "def",       "gz",       "json", NULL };
  GrlFileQuestion question = { .suffixes = suffixes, .several = TRUE };

  question.title = _ ("Choose Clips, a Design or a Study");
  question.filter_name = _ ("Clips, designs and studies");
  grl_window_choose_files (window, &question, study_files);
}

/* A study that is saved, or is of files, is there to come back to; one of the open clip follows
 * that. */
static void
study_open_clip (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  GrlStudyPage *self = get_page (window);
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlDocument) empty = NULL, document = NULL;
  g_autofree char *line = NULL;

  if (self != NULL
      && (state_of (self)->clip == NULL || grl_document_get_path (self->document) != NULL))
    {
      show (window);
      return;
    }
  if (grl_workspace_get_hidden (grl_window_get_workspace (window)) != 0)
    {
      grl_window_notify (window, _ ("The lesson leaves that to you"));
      return;
    }
  empty = grl_document_new_from_files (&grl_study_kind, (const char *[]){ NULL }, NULL);
  line = grl_study_state_clip_edit (
      grl_document_get_state (grl_window_get_document (window, &grl_clip_kind)), &error);
  if (line != NULL && (document = grl_document_branch (empty, &grl_study_kind, line, &error)))
    take_clips (window, document);
  else
    grl_window_show_error (window, _ ("The Clip Cannot Be Opened"), error);
}

void
grl_study_page_attach (GrlWindow *window)
{
  static const GActionEntry entries[] = { { "study", study_open_clip },
                                          { "choose-study", choose_clips } };

  g_action_map_add_action_entries (G_ACTION_MAP (window), entries, G_N_ELEMENTS (entries), window);
  grl_window_add_menu_item (window, _ ("Rule St_udy"), "win.study");
}

static void
dispose (GObject *object)
{
  GrlStudyPage *self = GRL_STUDY_PAGE (object);

  g_clear_pointer (&self->runner, grl_runner_abandon);
  forget_results (self);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (grl_study_page_parent_class)->dispose (object);
}

static void
grl_study_page_class_init (GrlStudyPageClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = dispose;
  gtk_widget_class_install_action (widget_class, "study.stop", NULL, activate_stop);
  gtk_widget_class_install_action (widget_class, "study.export", NULL, activate_export);
  gtk_widget_class_set_template_from_resource (widget_class, GRL_RESOURCE ("study-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, GrlStudyPage, varied);
  gtk_widget_class_bind_template_child (widget_class, GrlStudyPage, spinner);
  gtk_widget_class_bind_template_child (widget_class, GrlStudyPage, stop);
  gtk_widget_class_bind_template_child (widget_class, GrlStudyPage, area);
  gtk_widget_class_bind_template_child (widget_class, GrlStudyPage, status);
}

static void
grl_study_page_init (GrlStudyPage *self)
{
  GtkEventController *motion = gtk_event_controller_motion_new (),
                     *keys = gtk_event_controller_key_new ();
  GtkGesture *click = gtk_gesture_click_new ();

  self->runner = grl_runner_new (self);
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drawing_area_set_draw_func (self->area, draw, self, NULL);
  grl_widget_watch (self, motion, "motion", on_motion);
  grl_widget_watch (self, motion, "leave", on_leave);
  grl_widget_watch (self, click, "released", on_click);
  grl_widget_watch (self, keys, "key-pressed", on_key);
  grl_widget_watch (self, self->varied, "activate", on_varied);
  grl_widget_watch (self->area, adw_style_manager_get_default (), "notify::dark",
                    gtk_widget_queue_draw);
  gtk_widget_add_controller (GTK_WIDGET (self->area), motion);
  gtk_widget_add_controller (GTK_WIDGET (self->area), keys);
  gtk_widget_add_controller (GTK_WIDGET (self->area), GTK_EVENT_CONTROLLER (click));
}
