/* Opens designs and libraries. Their files often lie in several folders, so they may come in
 * several goes. */
#include "gtk/design/design-page.h"

#include "gtk/library/library-page.h"
#include "gtk/shell/welcome.h"
#include "gtk/widgets/widgets.h"
#include "io/design/design-set-private.h"
#include "io/project-file.h"
#include "model/design/warnings.h"
#include "teach/example-design.h"

#include <glib/gi18n-lib.h>

/* On a document, until its page takes them. */
#define FILES_KEY "design-files"
#define VIEW_KEY "design-view"

typedef struct
{
  GrlDesignFiles *shown;   /* of the design on the page */
  GrlDesignFiles *refused; /* by the last reading, if that failed */
  gboolean is_of_design;   /* `shown` is, and not of a library alone */
} Opener;

typedef struct
{
  GrlDesignFiles *files;
  GrlInputs *added;
  GrlDocument *document;
  GError *error;
} Reading;

static Opener *
opener_of (GrlWindow *window)
{
  return g_object_get_data (G_OBJECT (window), "design-opener");
}

static void
free_opener (gpointer data)
{
  Opener *self = data;

  grl_design_files_free (self->shown);
  grl_design_files_free (self->refused);
  g_free (self);
}

static void
free_reading (gpointer data)
{
  Reading *reading = data;

  grl_design_files_free (reading->files);
  grl_inputs_unref (reading->added);
  g_clear_object (&reading->document);
  g_clear_error (&reading->error);
  g_free (reading);
}

void
grl_design_opener_prepare (GrlDocument *document)
{
  GObject *object = G_OBJECT (document);

  if (g_object_get_data (object, FILES_KEY) == NULL)
    {
      const GPtrArray *inputs = grl_document_get_inputs (document);
      GrlDesignFiles *files = grl_design_files_new ();

      for (guint i = 0; i < inputs->len; i++)
        {
          const GrlProjectInput *input = inputs->pdata[i];

          grl_design_files_add_known (files, input->path, input->design_kind);
        }
      g_object_set_data_full (object, FILES_KEY, files, (GDestroyNotify) grl_design_files_free);
    }
  if (grl_document_get_kind (document) == &grl_design_kind
      && g_object_get_data (object, VIEW_KEY) == NULL)
    g_object_set_data_full (object, VIEW_KEY,
                            grl_design_view_new (grl_document_get_state (document)),
                            (GDestroyNotify) grl_design_view_free);
}

static void
show_warnings (AdwToast *toast, gpointer window)
{
  AdwMessageDialog *dialog = grl_dialog_new (window, _ ("Warnings About the Files"),
                                             g_object_get_data (G_OBJECT (toast), "warnings"));

  adw_message_dialog_add_response (dialog, "close", _ ("_Close"));
  gtk_window_present (GTK_WINDOW (dialog));
}

static void
offer_warnings (GrlWindow *window, const GrlDesign *design)
{
  g_autoptr (GPtrArray) warnings = grl_design_list_warnings (design);
  AdwToast *toast;

  if (warnings->len == 0)
    return;
  g_ptr_array_add (warnings, NULL);
  toast = adw_toast_new (_ ("The files were read with warnings"));
  adw_toast_set_button_label (toast, _ ("Show"));
  g_object_set_data_full (G_OBJECT (toast), "warnings",
                          g_strjoinv ("\n\n", (char **) warnings->pdata), g_free);
  g_signal_connect_object (toast, "button-clicked", G_CALLBACK (show_warnings), window, 0);
  grl_window_add_toast (window, toast);
}

void
grl_design_opener_show (GrlWindow *window, GrlDocument *document)
{
  const GrlDesign *design = grl_document_get_state (document);

  grl_design_opener_prepare (document);
  grl_design_files_free (opener_of (window)->shown);
  opener_of (window)->shown = g_object_steal_data (G_OBJECT (document), FILES_KEY);
  opener_of (window)->is_of_design = grl_document_get_kind (document) == &grl_design_kind;
  grl_library_page_offer (window, document);
  if (grl_document_get_kind (document) == &grl_library_kind)
    grl_library_page_show (window, document);
  else
    grl_design_page_show (window, document, g_object_steal_data (G_OBJECT (document), VIEW_KEY));
  offer_warnings (window, design);
  if (grl_document_get_path (document) == NULL && !grl_document_is_modified (document)
      && g_strcmp0 (design->def_path, grl_example_design_paths ()[1]) == 0)
    grl_welcome_invite (window);
}

static void start_reading (GrlWindow *window, const GrlDesignFiles *earlier,
                           const GrlInputs *inputs);

static void
add_to_refused (GrlWindow *window, const GrlInputs *inputs)
{
  start_reading (window, opener_of (window)->refused, inputs);
}

static void
complete_refused (GrlWindow *window, const char *const *paths)
{
  grl_window_read_files (window, paths, add_to_refused);
}

static void
choose_files (GrlWindow *window, GrlFilesFunc *func)
{
  static const char *const suffixes[] = { GRL_DESIGN_SUFFIXES, "gz", NULL };
  GrlFileQuestion question = { .suffixes = suffixes, .several = TRUE };

  question.title = _ ("Open a Design");
  question.filter_name = _ ("LEF, DEF, guides and markers");
  grl_window_choose_files (window, &question, func);
}

static void
on_add_files (GrlWindow *window)
{
  choose_files (window, complete_refused);
}

static void
explain_failure (GrlWindow *window, const GError *error)
{
  AdwMessageDialog *dialog =
      grl_dialog_new (window, _ ("The Design Cannot Be Opened"), error->message);

  adw_message_dialog_add_responses (dialog, "close", _ ("_Close"), "add", _ ("_Add Files…"), NULL);
  adw_message_dialog_set_default_response (dialog, "add");
  grl_widget_watch (window, dialog, "response::add", on_add_files);
  gtk_window_present (GTK_WINDOW (dialog));
}

static void
take_design (gpointer window, gpointer result)
{
  const Reading *reading = result;

  grl_window_end_reading (window);
  if (reading->document != NULL)
    {
      grl_window_open_document (window, reading->document);
      return;
    }
  grl_design_files_free (opener_of (window)->refused);
  opener_of (window)->refused = grl_design_files_copy (reading->files);
  explain_failure (window, reading->error);
}

/* Only reading them shows whether the files are a design or a library. */
static void
read_design (GrlTask *task, gpointer input)
{
  Reading *reading = input;
  g_autoptr (GrlInputs) all = NULL;
  g_autoptr (GPtrArray) inputs = NULL;
  g_autoptr (GrlDesign) design = NULL;

  grl_design_files_add_inputs (reading->files, reading->added);
  all = grl_design_files_gather (reading->files, reading->added);
  inputs = grl_project_inputs_new (all);
  design = grl_inputs_parse_design_or_library (all, &reading->error);
  if (design != NULL)
    {
      reading->document = grl_document_new (
          design->def_path != NULL ? &grl_design_kind : &grl_library_kind, design, inputs, NULL);
      g_object_set_data_full (G_OBJECT (reading->document), FILES_KEY,
                              grl_design_files_copy (reading->files),
                              (GDestroyNotify) grl_design_files_free);
      grl_design_opener_prepare (reading->document);
    }
  grl_task_finish (task, take_design, reading, NULL);
}

static void
start_reading (GrlWindow *window, const GrlDesignFiles *earlier, const GrlInputs *inputs)
{
  Reading reading = { grl_design_files_copy (earlier), grl_inputs_ref (inputs) };

  grl_window_start_reading (window, read_design, g_memdup2 (&reading, sizeof reading),
                            free_reading);
}

static gboolean
makes_another_design (const GrlInputs *inputs)
{
  for (int i = 0; i < grl_inputs_len (inputs); i++)
    {
      GrlDesignFileKind kind = grl_inputs_at (inputs, i)->design_kind;

      if (kind == GRL_DESIGN_FILE_TECH_LEF || kind == GRL_DESIGN_FILE_DEF
          || kind == GRL_DESIGN_FILE_NONE)
        return TRUE;
    }
  return FALSE;
}

/* Cells, guides and markers join the open design, which keeps its history. */
static void
add_to_shown (GrlWindow *window, const GrlInputs *inputs)
{
  GrlDesignPage *page = grl_window_get_page (window, &grl_design_kind);

  if (!opener_of (window)->is_of_design && grl_library_page_add_files (window, inputs))
    {
      grl_design_files_add_inputs (opener_of (window)->shown, inputs);
      return;
    }
  if (page == NULL || !opener_of (window)->is_of_design || makes_another_design (inputs))
    {
      start_reading (window, opener_of (window)->shown, inputs);
      return;
    }
  grl_design_files_add_inputs (opener_of (window)->shown, inputs);
  grl_design_session_add_files (grl_design_page_get_session (page), inputs);
  if (!GRL_IS_LIBRARY_PAGE (grl_window_get_shown_page (window)))
    grl_window_show_page (window, grl_design_kind.name, NULL);
}

static void
open_files (GrlWindow *window, const char *const *paths)
{
  grl_window_read_files (window, paths, add_to_shown);
}

gboolean
grl_design_page_take_files (GrlWindow *window, const GrlInputs *inputs)
{
  if (!grl_inputs_look_like_design (inputs))
    return FALSE;
  add_to_shown (window, inputs);
  return TRUE;
}

static void
open_design (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  choose_files (window, open_files);
}

void
grl_design_page_attach (GrlWindow *window)
{
  static const GActionEntry entry = { "open-design", open_design };
  Opener opener = { grl_design_files_new (), grl_design_files_new () };

  g_object_set_data_full (G_OBJECT (window), "design-opener", g_memdup2 (&opener, sizeof opener),
                          free_opener);
  g_action_map_add_action_entries (G_ACTION_MAP (window), &entry, 1, window);
  grl_window_add_menu_item (window, _ ("Open a _Design…"), "win.open-design");
}
