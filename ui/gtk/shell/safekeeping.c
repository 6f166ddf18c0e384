#include "gtk/shell/safekeeping.h"

#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  GrlAutosave *autosave;
  AdwToast *reload_offer; /* while it is shown */
} Safekeeping;

static Safekeeping *
state_of (GrlWindow *window)
{
  return g_object_get_data (G_OBJECT (window), "safekeeping");
}

static void
withdraw_offer (GrlWindow *window)
{
  if (state_of (window)->reload_offer != NULL)
    adw_toast_dismiss (state_of (window)->reload_offer);
}

static void
forget_offer (GrlWindow *window)
{
  state_of (window)->reload_offer = NULL;
}

static void
offer_reload (GrlWindow *window)
{
  Safekeeping *self = state_of (window);

  if (self->reload_offer != NULL)
    return;
  self->reload_offer = adw_toast_new (_ ("The file has changed on disk"));
  adw_toast_set_button_label (self->reload_offer, _ ("_Reload"));
  adw_toast_set_action_name (self->reload_offer, "win.reload");
  adw_toast_set_timeout (self->reload_offer, 0);
  grl_widget_watch (window, self->reload_offer, "dismissed", forget_offer);
  grl_window_add_toast (window, self->reload_offer);
}

static void
reload_now (GrlWindow *window)
{
  g_autoptr (GError) error = NULL;

  withdraw_offer (window);
  if (!grl_autosave_reload (state_of (window)->autosave, &error))
    grl_window_show_error (window, _ ("The File Cannot Be Opened"), error);
}

/* This does not offer to save first, which would write over the changes that are to be loaded. */
static void
reload (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  GrlSession *session = grl_workspace_get_session (grl_window_get_workspace (window));
  AdwMessageDialog *dialog;

  if (grl_session_get_path (session) == NULL)
    return;
  if (!grl_session_is_modified (session))
    {
      reload_now (window);
      return;
    }
  dialog = grl_dialog_new (window, _ ("Discard Changes and Reload?"),
                           _ ("The edits that have not been saved will be lost."));
  adw_message_dialog_add_responses (dialog, "close", _ ("_Cancel"), "reload", _ ("_Reload"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "reload", ADW_RESPONSE_DESTRUCTIVE);
  grl_widget_watch (window, dialog, "response::reload", reload_now);
  gtk_window_present (GTK_WINDOW (dialog));
}

/* Work goes into a window of its own if this one is in use. */
static void
restore (GrlWindow *window, GrlRecovery *recovery)
{
  GrlSession *session = grl_workspace_get_session (grl_window_get_workspace (window));
  const char *path = grl_session_get_path (session);
  g_autofree char *absolute = path != NULL ? g_canonicalize_filename (path, NULL) : NULL;
  g_autoptr (GError) error = NULL;

  if (grl_session_is_modified (session)
      || (path != NULL && g_strcmp0 (absolute, recovery->path) != 0))
    {
      window = grl_window_new (gtk_window_get_application (GTK_WINDOW (window)), NULL);
      gtk_window_present (GTK_WINDOW (window));
    }
  if (grl_autosave_restore (state_of (window)->autosave, recovery, &error))
    grl_window_show_page (window, GRL_PAGE_CLIP, NULL);
  else
    grl_window_show_error (window, _ ("The Work Cannot Be Restored"), error);
}

static void
on_recovery_response (GrlWindow *window, const char *response, GObject *dialog)
{
  GPtrArray *recoveries = g_object_get_data (dialog, "recoveries");

  for (guint i = 0; i < recoveries->len; i++)
    if (strcmp (response, "restore") == 0)
      restore (window, g_ptr_array_index (recoveries, i));
    else if (strcmp (response, "discard") == 0)
      grl_recovery_discard (g_ptr_array_index (recoveries, i));
}

static char *
describe (const GPtrArray *recoveries)
{
  GString *text = g_string_new (_ ("Gridlock ended before these changes were saved:"));

  g_string_append_c (text, '\n');
  for (guint i = 0; i < recoveries->len; i++)
    {
      const GrlRecovery *recovery = g_ptr_array_index (recoveries, i);
      g_autoptr (GDateTime) local = g_date_time_to_local (recovery->time);
      g_autofree char *time = g_date_time_format (local, "%F %R");

      g_string_append_printf (text, "\n%s, %s", recovery->name, time);
    }
  return g_string_free (text, FALSE);
}

/* Only the first window asks. */
static void
offer_recovery (GrlWindow *window)
{
  GtkApplication *application = gtk_window_get_application (GTK_WINDOW (window));
  g_autoptr (GPtrArray) recoveries = NULL;
  g_autofree char *body = NULL;
  AdwMessageDialog *dialog;

  if (g_object_get_data (G_OBJECT (application), "recovery-offered") != NULL)
    return;
  g_object_set_data (G_OBJECT (application), "recovery-offered", application);
  recoveries = grl_recoveries_list ();
  if (recoveries->len == 0)
    return;
  body = describe (recoveries);
  dialog = grl_dialog_new (window, _ ("Restore Unsaved Work?"), body);
  adw_message_dialog_add_responses (dialog, "close", _ ("_Later"), "discard", _ ("_Discard"),
                                    "restore", _ ("_Restore"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance (dialog, "restore", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, "restore");
  g_object_set_data_full (G_OBJECT (dialog), "recoveries", g_steal_pointer (&recoveries),
                          (GDestroyNotify) g_ptr_array_unref);
  grl_widget_watch (window, dialog, "response", on_recovery_response);
  gtk_window_present (GTK_WINDOW (dialog));
}

static void
warn_of_failure (GrlWorkspace *workspace, const char *cause)
{
  g_autofree char *text = g_strdup_printf (_ ("Unsaved work would not survive a crash: %s"), cause);

  grl_workspace_notify (workspace, text);
}

/* A window is taken down only once the user has saved or discarded its work. */
static void
let_go (GrlWindow *window)
{
  g_clear_object (&state_of (window)->autosave);
}

void
grl_safekeeping_attach (GrlWindow *window)
{
  static const GActionEntry entries[] = { { "reload", reload } };
  GrlWorkspace *workspace = grl_window_get_workspace (window);
  Safekeeping *self = g_new0 (Safekeeping, 1);

  self->autosave = grl_autosave_new (grl_workspace_get_session (workspace));
  g_object_set_data_full (G_OBJECT (window), "safekeeping", self, g_free);
  g_action_map_add_action_entries (G_ACTION_MAP (window), entries, G_N_ELEMENTS (entries), window);
  grl_widget_watch (window, self->autosave, "file-changed", offer_reload);
  grl_widget_watch (workspace, self->autosave, "failed", warn_of_failure);
  grl_widget_watch (window, workspace, "opened", withdraw_offer);
  g_signal_connect_after (window, "map", G_CALLBACK (offer_recovery), NULL);
  g_signal_connect (window, "unrealize", G_CALLBACK (let_go), NULL);
}
