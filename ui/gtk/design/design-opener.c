/* Reads designs on another thread. Their files often lie in several folders, so they may come in
 * several goes. */
#include "gtk/design/design-page.h"

#include "gtk/library/library-page.h"
#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

#define SPACING 8 /* pixels */

typedef struct
{
  GrlDesignFiles *shown;   /* of the design on the page */
  GrlDesignFiles *refused; /* by the last reading, if that failed */
  GCancellable *reading;
  AdwToast *toast; /* while it is shown */
} Opener;

typedef struct
{
  GrlDesignFiles *files;
  GStrv added;
  GrlDesignView *design_view; /* of the design that was read, if that has a DEF */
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
  g_strfreev (reading->added);
  g_clear_pointer (&reading->design_view, grl_design_view_free);
  g_free (reading);
}

static void
read_design (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Reading *reading = data;
  g_autoptr (GrlDesign) design = NULL;
  GError *error = NULL;

  grl_design_files_add (reading->files, (const char *const *) reading->added);
  design = grl_design_files_load (reading->files, &error);
  if (design != NULL && design->def_path != NULL)
    reading->design_view = grl_design_view_new (design);
  if (design != NULL)
    g_task_return_pointer (task, g_steal_pointer (&design), (GDestroyNotify) grl_design_unref);
  else
    g_task_return_error (task, error);
}

/* Closing the toast gives up the reading. */
static void
on_toast_dismissed (GrlWindow *window, AdwToast *toast)
{
  Opener *self = opener_of (window);

  if (toast != self->toast)
    return;
  self->toast = NULL;
  g_cancellable_cancel (self->reading);
  g_clear_object (&self->reading);
}

static void
stop_reading (GrlWindow *window)
{
  AdwToast *toast = opener_of (window)->toast;

  if (toast == NULL)
    return;
  on_toast_dismissed (window, toast);
  adw_toast_dismiss (toast);
}

static void
on_destroy (GrlWindow *window)
{
  on_toast_dismissed (window, opener_of (window)->toast);
}

static void start_reading (GrlWindow *window, const GrlDesignFiles *earlier,
                           const char *const *paths);

static void
complete_refused (GrlWindow *window, const char *const *paths)
{
  start_reading (window, opener_of (window)->refused, paths);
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

/* The task does not hold the window, which cancels it before going away. */
static void
on_read (GObject *source, GAsyncResult *result, gpointer window)
{
  Reading *reading = g_task_get_task_data (G_TASK (result));
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlDesign) design = g_task_propagate_pointer (G_TASK (result), &error);
  GrlDesignFiles **place;

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  stop_reading (window);
  place = design != NULL ? &opener_of (window)->shown : &opener_of (window)->refused;
  grl_design_files_free (*place);
  *place = grl_design_files_copy (reading->files);
  if (design == NULL)
    explain_failure (window, error);
  else if (!grl_library_page_offer (window, design))
    grl_design_page_show (window, g_steal_pointer (&reading->design_view));
}

static AdwToast *
new_toast (void)
{
  GtkWidget *title = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, SPACING);
  AdwToast *toast = adw_toast_new ("");

  gtk_box_append (GTK_BOX (title), g_object_new (GTK_TYPE_SPINNER, "spinning", TRUE, NULL));
  gtk_box_append (GTK_BOX (title), gtk_label_new (_ ("Reading the design…")));
  adw_toast_set_custom_title (toast, title);
  adw_toast_set_priority (toast, ADW_TOAST_PRIORITY_HIGH);
  adw_toast_set_timeout (toast, 0);
  return toast;
}

static void
start_reading (GrlWindow *window, const GrlDesignFiles *earlier, const char *const *paths)
{
  Opener *self = opener_of (window);
  Reading reading = { grl_design_files_copy (earlier), g_strdupv ((GStrv) paths) };
  g_autoptr (GTask) task = NULL;

  stop_reading (window);
  self->reading = g_cancellable_new ();
  self->toast = new_toast ();
  grl_widget_watch (window, self->toast, "dismissed", on_toast_dismissed);
  grl_window_add_toast (window, self->toast);
  task = g_task_new (NULL, self->reading, on_read, window);
  g_task_set_task_data (task, g_memdup2 (&reading, sizeof reading), free_reading);
  g_task_run_in_thread (task, read_design);
}

static void
open_files (GrlWindow *window, const char *const *paths)
{
  start_reading (window, opener_of (window)->shown, paths);
}

gboolean
grl_design_page_take_files (GrlWindow *window, const char *const *paths)
{
  if (!grl_paths_look_like_design (paths))
    return FALSE;
  open_files (window, paths);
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
  g_signal_connect (window, "unrealize", G_CALLBACK (on_destroy), NULL);
  g_action_map_add_action_entries (G_ACTION_MAP (window), &entry, 1, window);
  grl_window_add_menu_item (window, _ ("Open a _Design…"), "win.open-design");
}
