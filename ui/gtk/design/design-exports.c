/* The design as DEF, LEF or Tcl, and its report, written in the background. */
#include "gtk/design/design-private.h"

#include "gtk/widgets/keys.h"
#include "gtk/widgets/widgets.h"
#include "io/design/design-export.h"
#include "io/overwrite.h"
#include "scene/report/design-report.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  GrlDesign *design;
  char *path;
  GPtrArray *left_out;
  GError *error;
  GrlDesignReport *report; /* or NULL */
} Export;

static void
free_export (gpointer data)
{
  Export *export = data;

  grl_design_unref (export->design);
  g_free (export->path);
  g_ptr_array_unref (export->left_out);
  g_clear_error (&export->error);
  g_clear_pointer (&export->report, grl_design_report_free);
  g_free (export);
}

static void
announce (gpointer self, gpointer result)
{
  const Export *export = result;

  grl_design_page_changed (self);
  grl_window_report_partial_export (grl_window_of (self), export->path, export->left_out,
                                    export->error);
}

static void
write_design (GrlTask *task, gpointer input)
{
  Export *export = input;

  if (export->error == NULL)
    grl_design_export (export->design, export->path, export->left_out, &export->error);
  grl_task_finish (task, announce, export, NULL);
}

static Export *
new_export (GrlDesignPage *self, const char *path)
{
  g_autoptr (GrlProject) project = grl_document_to_project (self->document);
  Export export = { grl_design_ref (grl_design_session_get_design (self->session)), g_strdup (path),
                    g_ptr_array_new_with_free_func (g_free) };

  if (grl_project_names (project, path))
    grl_refuse_overwrite (path, path, &export.error);
  return g_memdup2 (&export, sizeof export);
}

static void
start_export (GrlWindow *window, const char *const *paths)
{
  GrlDesignPage *self = grl_window_get_page (window, &grl_design_kind);

  grl_runner_start (self->exporting, write_design, new_export (self, paths[0]), free_export);
  grl_design_page_changed (self);
}

/* The name is never that of an input, which a project needs as it is. */
static void
choose_file (GrlDesignPage *self, const char *title, const char *filter_name, const char *suffix,
             GrlFilesFunc *func)
{
  g_autofree char *stem = grl_document_describe (self->document);
  g_autofree char *name = g_strconcat (stem, "-edited.", suffix, NULL);
  const char *path = grl_document_get_path (self->document);
  g_autofree char *folder = path != NULL ? g_path_get_dirname (path) : NULL;
  GrlFileQuestion question = { title, name, filter_name, (const char *[]){ suffix, NULL }, folder };

  if (!grl_runner_is_busy (self->exporting))
    grl_window_choose_files (grl_window_of (self), &question, func);
}

static void
export_design (GSimpleAction *action, GVariant *format, gpointer self)
{
  const char *suffix = g_variant_get_string (format, NULL);

  if (g_str_equal (suffix, "lef"))
    choose_file (self, _ ("Export LEF"), _ ("LEF files"), suffix, start_export);
  else if (g_str_equal (suffix, "tcl"))
    choose_file (self, _ ("Export Tcl"), _ ("Tcl scripts"), suffix, start_export);
  else
    choose_file (self, _ ("Export DEF"), _ ("DEF files"), "def", start_export);
}

static void
write_report (GrlTask *task, gpointer input)
{
  Export *export = input;
  const GrlBudget *budget = grl_task_get_budget (task);
  g_autofree char *html = export->error == NULL
                              ? grl_design_report_write (export->report, budget, &export->error)
                              : NULL;

  if (export->error == NULL && grl_budget_is_spent (budget))
    grl_fail (&export->error, GRL_ERROR_OUTPUT,
              _ ("The report was stopped before it was through."));
  else if (html != NULL)
    grl_file_write (export->path, html, -1, &export->error);
  grl_task_finish (task, announce, export, NULL);
}

/* With the list that is on show, and the fixes of the chosen marker as they stand there. */
static void
start_report (GrlWindow *window, const char *const *paths)
{
  GrlDesignPage *self = grl_window_get_page (window, &grl_design_kind);
  gboolean has_own_list = self->source != GRL_SOURCE_CHECK;
  GrlLook look = *grl_picture_get_look (grl_canvas_get_picture (self->canvas));
  Export *export = new_export (self, paths[0]);

  export->report = grl_design_report_new (self->session, has_own_list ? self->markers : NULL, look);
  if (self->explained != NULL)
    grl_design_report_add_diagnosis (export->report,
                                     grl_design_place_get_diagnosis (self->explained));
  grl_runner_start (self->exporting, write_report, export, free_export);
  grl_design_page_changed (self);
}

static void
export_report (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  choose_file (self, _ ("Export Report"), _ ("Web pages"), "html", start_report);
}

void
grl_design_page_set_up_exports (GrlDesignPage *self)
{
  static const GActionEntry entries[] = {
    { "export", export_design, "s" },
    { "export-report", export_report },
  };
  static const GrlKey keys[] = {
    { "<Control><Shift>e", "page.export", "def" },
    { "<Control><Shift>r", "page.export-report" },
    { NULL },
  };
  g_autoptr (GSimpleActionGroup) actions = g_simple_action_group_new ();

  g_action_map_add_action_entries (G_ACTION_MAP (actions), entries, G_N_ELEMENTS (entries), self);
  gtk_widget_insert_action_group (GTK_WIDGET (self), "page", G_ACTION_GROUP (actions));
  grl_keys_add (GTK_WIDGET (self), keys);
  grl_runner_watch_progress (self->exporting, grl_design_page_show_progress);
}
