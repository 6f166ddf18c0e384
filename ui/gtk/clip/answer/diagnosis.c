#include "gtk/clip/answer/diagnosis.h"

#include "gtk/clip/answer/ask-panel.h"
#include "gtk/clip/answer/conflicts-panel.h"
#include "gtk/clip/answer/fixes-panel.h"
#include "gtk/clip/answer/whatif-panel.h"
#include "gtk/widgets/keys.h"
#include "gtk/widgets/widgets.h"
#include "scene/report.h"
#include "session/runner.h"

#include <glib/gi18n-lib.h>

#define DATA_KEY "diagnosis"
#define EXPORTER_KEY "report-exporter"

/* The explorer owns the widgets. */
typedef struct
{
  GrlWorkspace *workspace;
  GrlStepper *stepper;
  GrlAskPanel *ask;
  GrlFixesPanel *fixes;
  GrlWhatifPanel *whatif;
} Diagnosis;

typedef struct
{
  GrlHtmlReport report;
  char *path;
  GError *error;
} Export;

GtkWidget *
grl_paragraph_new (const char *text, const char *css_class)
{
  GtkLabel *label = grl_label_new (NULL, css_class);

  g_object_set (label, "ellipsize", PANGO_ELLIPSIZE_NONE, "wrap", TRUE, "wrap-mode",
                PANGO_WRAP_WORD_CHAR, "hexpand", TRUE, NULL);
  grl_paragraph_show (label, text);
  return GTK_WIDGET (label);
}

GtkWidget *
grl_paragraph_new_narrow (const char *text, const char *css_class)
{
  GtkWidget *label = grl_paragraph_new (text, css_class);

  gtk_label_set_max_width_chars (GTK_LABEL (label), 1);
  return label;
}

void
grl_paragraph_show (GtkLabel *label, const char *text)
{
  g_autofree char *printable = grl_text_printable (text != NULL ? text : "");

  grl_label_show (label, printable);
}

static const char *
edit_of (GtkWidget *button)
{
  GVariant *target = gtk_actionable_get_action_target_value (GTK_ACTIONABLE (button));

  return target != NULL ? g_variant_get_string (target, NULL) : NULL;
}

static void
begin_preview (GrlWorkspace *workspace, GtkEventController *controller)
{
  grl_workspace_preview (workspace, edit_of (gtk_event_controller_get_widget (controller)));
}

static void
begin_preview_at (GrlWorkspace *workspace, double x, double y, GtkEventController *controller)
{
  begin_preview (workspace, controller);
}

static void
end_own_preview (GrlWorkspace *workspace, GtkWidget *button)
{
  if (g_strcmp0 (edit_of (button), grl_session_get_preview (grl_workspace_get_session (workspace)))
      == 0)
    grl_workspace_preview (workspace, NULL);
}

static void
end_preview (GrlWorkspace *workspace, GtkEventController *controller)
{
  end_own_preview (workspace, gtk_event_controller_get_widget (controller));
}

GtkWidget *
grl_edit_button_new (GrlWorkspace *workspace)
{
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "focus-on-click", FALSE, NULL);
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkEventController *focus = gtk_event_controller_focus_new ();

  grl_widget_watch (workspace, motion, "enter", begin_preview_at);
  grl_widget_watch (workspace, motion, "leave", end_preview);
  grl_widget_watch (workspace, focus, "enter", begin_preview);
  grl_widget_watch (workspace, focus, "leave", end_preview);
  grl_widget_watch (workspace, button, "unmap", end_own_preview);
  gtk_widget_add_controller (button, motion);
  gtk_widget_add_controller (button, focus);
  return button;
}

void
grl_edit_button_set_edit (GtkWidget *button, const char *edit)
{
  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "s", edit);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "win.apply-edit");
}

static void
apply (Diagnosis *self, const char *borrowed_edit)
{
  g_autofree char *edit = g_strdup (borrowed_edit);
  const GrlFix *fix = grl_fixes_panel_find (self->fixes, edit);
  g_autofree char *news = fix != NULL ? g_strdup_printf (_ ("Applied: %s"), fix->text) : NULL;

  if (grl_workspace_edit (self->workspace, edit) && news != NULL)
    grl_workspace_notify (self->workspace, news);
}

const GrlFix *
grl_diagnosis_find_fix (GrlExplorer *explorer, const char *edit)
{
  const Diagnosis *self = g_object_get_data (G_OBJECT (explorer), DATA_KEY);

  return grl_fixes_panel_find (self->fixes, edit);
}

static Diagnosis *
on_show (GrlWindow *window)
{
  return g_object_get_data (G_OBJECT (grl_window_get_shown_explorer (window)), DATA_KEY);
}

/* Says so if a lesson hides any of these. */
static gboolean
is_withheld (GrlWindow *window, GrlHidden what)
{
  if (!(grl_workspace_get_hidden (on_show (window)->workspace) & what))
    return FALSE;
  grl_window_notify (window, _ ("The lesson leaves that to you"));
  return TRUE;
}

static void
apply_edit (GSimpleAction *action, GVariant *edit, gpointer window)
{
  apply (on_show (window), g_variant_get_string (edit, NULL));
}

static void
apply_fix (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  Diagnosis *self = on_show (window);
  const GrlFix *fix = grl_fixes_panel_find (self->fixes, NULL);

  if (!is_withheld (window, GRL_HIDES_FIXES) && fix != NULL)
    apply (self, fix->edit);
}

static void
step (GSimpleAction *action, GVariant *way, gpointer window)
{
  grl_stepper_move (on_show (window)->stepper,
                    g_str_equal (g_variant_get_string (way, NULL), "back") ? -1 : 1);
}

static void
ask (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  if (!is_withheld (window, GRL_HIDES_STEPS))
    grl_ask_panel_ask (on_show (window)->ask);
}

static void
what_if (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  if (!is_withheld (window, GRL_HIDES_FIXES))
    grl_whatif_panel_toggle (on_show (window)->whatif);
}

static void
clear_export (gpointer data)
{
  Export *export = data;

  grl_answer_unref ((GrlAnswer *) export->report.answer);
  g_clear_pointer (&export->report.explanation, grl_explanation_unref);
  g_clear_pointer (&export->report.fixes, g_ptr_array_unref);
  g_free (export->report.preface);
  g_free (export->report.layer_text);
  g_free (export->report.layer_edit);
  g_free (export->path);
  g_clear_error (&export->error);
}

static void
release_export (gpointer export)
{
  g_atomic_rc_box_release_full (export, clear_export);
}

static void
announce_export (gpointer window, gpointer result)
{
  const Export *export = result;

  grl_window_report_export (window, export->path, export->error);
}

static void
write_report (GrlTask *task, gpointer input)
{
  Export *export = input;
  const GrlBudget *budget = grl_task_get_budget (task);
  g_autofree char *html = grl_html_report_write (&export->report, budget, &export->error);

  if (html != NULL)
    grl_file_write (export->path, html, -1, &export->error);
  grl_task_report (task, announce_export, g_atomic_rc_box_acquire (export), release_export);
}

static void
start_export (GrlWindow *window, const char *const *paths)
{
  GrlWorkspace *workspace = on_show (window)->workspace;
  const GrlAnswer *answer = grl_workspace_get_settled_answer (workspace);
  GrlPicture *shown = grl_canvas_get_picture (grl_workspace_get_canvas (workspace));
  Export *export;

  if (answer == NULL)
    {
      grl_workspace_notify (workspace, _ ("There is no verdict to report yet"));
      return;
    }
  export = g_atomic_rc_box_new0 (Export);
  export->report = (GrlHtmlReport){ grl_answer_ref (answer), grl_picture_get_camera (shown)->view,
                                    *grl_picture_get_look (shown) };
  grl_fixes_panel_fill_report (on_show (window)->fixes, &export->report);
  g_signal_emit_by_name (workspace, "reporting", &export->report);
  export->path = g_strdup (paths[0]);
  grl_runner_start (g_object_get_data (G_OBJECT (window), EXPORTER_KEY), write_report, export,
                    release_export);
}

/* A page that shows no explorer may have a report of its own. */
static void
export_report (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  g_autofree char *name = grl_window_suggest_name (window, "html");
  GrlFileQuestion question = { _ ("Export Report"), name, _ ("Web pages"),
                               (const char *[]){ "html", NULL } };

  if (grl_window_shows_explorer (window) && is_withheld (window, GRL_HIDES_FIXES | GRL_HIDES_STEPS))
    return;
  if (grl_window_shows_explorer (window)
      || !gtk_widget_activate_action (grl_window_get_shown_page (window), "page.export-report",
                                      NULL))
    grl_window_choose_files (window, &question, start_export);
}

static void
stop_exporting (GObject *window)
{
  g_object_set_data (window, EXPORTER_KEY, NULL);
}

void
grl_diagnosis_add_to (GrlExplorer *explorer)
{
  static const GrlKey keys[] = {
    { "comma", "win.step", "back" },
    { "period", "win.step", "forward" },
    { "<Control>Return", "win.apply-fix" },
    { "question", "win.ask" },
    { "i", "win.what-if" },
    { NULL },
  };
  GrlWorkspace *workspace = grl_explorer_get_workspace (explorer);
  Diagnosis *self = g_new (Diagnosis, 1);

  *self = (Diagnosis){ workspace, grl_stepper_new (workspace) };
  self->ask = grl_ask_panel_new (workspace, self->stepper);
  self->fixes = grl_fixes_panel_new (workspace);
  self->whatif = grl_whatif_panel_new (workspace);
  grl_explorer_add (explorer, GRL_SECTION_ANSWER, GTK_WIDGET (self->ask));
  grl_explorer_add (explorer, GRL_SECTION_ANSWER,
                    grl_conflicts_panel_new (workspace, self->stepper));
  grl_explorer_add (explorer, GRL_SECTION_ANSWER, GTK_WIDGET (self->stepper));
  grl_explorer_add (explorer, GRL_SECTION_ANSWER, GTK_WIDGET (self->fixes));
  grl_explorer_add (explorer, GRL_SECTION_ANSWER, GTK_WIDGET (self->whatif));
  g_object_set_data_full (G_OBJECT (explorer), DATA_KEY, self, g_free);
  grl_keys_add (GTK_WIDGET (explorer), keys);
}

void
grl_diagnosis_set_fixes_aside (GrlExplorer *explorer, gboolean aside)
{
  Diagnosis *self = g_object_get_data (G_OBJECT (explorer), DATA_KEY);
  g_autoptr (GtkWidget) fixes = g_object_ref (GTK_WIDGET (self->fixes));
  GtkWidget *stepper = GTK_WIDGET (self->stepper);

  gtk_box_remove (GTK_BOX (gtk_widget_get_parent (fixes)), fixes);
  grl_widget_set_class (fixes, "aside", aside);
  if (aside)
    grl_explorer_add (explorer, GRL_SECTION_ABOVE_RULES, fixes);
  else
    gtk_box_insert_child_after (GTK_BOX (gtk_widget_get_parent (stepper)), fixes, stepper);
}

void
grl_diagnosis_attach (GrlWindow *window)
{
  static const GActionEntry entries[] = {
    { "apply-edit", apply_edit, "s" },
    { "apply-fix", apply_fix },
    { "step", step, "s" },
    { "ask", ask },
    { "what-if", what_if },
    { "export-report", export_report },
  };

  g_object_set_data_full (G_OBJECT (window), EXPORTER_KEY, grl_runner_new_modest (window),
                          (GDestroyNotify) grl_runner_free);
  g_signal_connect (window, "destroy", G_CALLBACK (stop_exporting), NULL);
  g_action_map_add_action_entries (G_ACTION_MAP (window), entries, G_N_ELEMENTS (entries), window);
  grl_diagnosis_add_to (grl_window_get_explorer (window));
}
