#include "gtk/shell/safekeeping.h"

#include "gtk/shell/window-private.h"
#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  GHashTable *autosaves;  /* by GrlKind */
  AdwToast *reload_offer; /* while it is shown */
  const GrlKind *changed; /* of the document that it is about */
} Safekeeping;

static Safekeeping *
state_of (GrlWindow *window)
{
  return g_object_get_data (G_OBJECT (window), "safekeeping");
}

static void
free_state (gpointer data)
{
  g_hash_table_unref (((Safekeeping *) data)->autosaves);
  g_free (data);
}

static GrlAutosave *
autosave_of (GrlWindow *window, const GrlKind *kind)
{
  return g_hash_table_lookup (state_of (window)->autosaves, kind);
}

static void
withdraw_offer (GrlWindow *window)
{
  if (state_of (window)->reload_offer != NULL)
    grl_window_withdraw_toast (window, g_steal_pointer (&state_of (window)->reload_offer));
}

static void
forget_offer (GrlWindow *window, AdwToast *toast)
{
  if (state_of (window)->reload_offer == toast)
    state_of (window)->reload_offer = NULL;
}

static void
offer_reload (GrlWindow *window, GObject *autosave)
{
  Safekeeping *self = state_of (window);
  const GrlKind *kind = g_object_get_data (autosave, "kind");
  g_autofree char *name =
      g_filename_display_basename (grl_document_get_path (grl_window_get_document (window, kind)));
  g_autofree char *shown = grl_text_printable (name);
  g_autofree char *markup = g_markup_printf_escaped (_ ("%s has changed on disk"), shown);

  if (self->reload_offer != NULL && self->changed == kind)
    return;
  withdraw_offer (window);
  self->changed = kind;
  self->reload_offer = adw_toast_new (markup);
  adw_toast_set_button_label (self->reload_offer, _ ("_Reload"));
  adw_toast_set_action_name (self->reload_offer, "win.reload");
  adw_toast_set_timeout (self->reload_offer, 0);
  grl_widget_watch (window, self->reload_offer, "dismissed", forget_offer);
  grl_window_add_toast (window, self->reload_offer);
}

/* The file may now hold another kind of project, whose page nobody has been asked about. */
static void
take_reloaded (GrlWindow *window, GrlDocument *document)
{
  if (grl_document_get_kind (document) == state_of (window)->changed)
    grl_window_show_project (window, document);
  else
    grl_window_open_document (window, document);
}

static void
parse_again (GrlWindow *window, const GrlInputs *project)
{
  grl_window_read_document (window, NULL, project, take_reloaded);
}

static void
reload_now (GrlWindow *window)
{
  const GrlKind *kind = state_of (window)->changed;
  const char *path = grl_document_get_path (grl_window_get_document (window, kind));
  g_autoptr (GError) error = NULL;

  withdraw_offer (window);
  if (path == NULL)
    return;
  if (kind != &grl_clip_kind)
    grl_window_read_files (window, (const char *[]){ path, NULL }, parse_again);
  else if (!grl_autosave_reload (autosave_of (window, kind), &error))
    grl_window_show_error (window, _ ("The File Cannot Be Opened"), error);
}

/* This does not offer to save first, which would write over the changes that are to be loaded. */
static void
reload (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  GrlDocument *document = grl_window_get_document (window, state_of (window)->changed);
  AdwMessageDialog *dialog;

  if (grl_document_get_path (document) == NULL)
    return;
  if (!grl_document_is_modified (document))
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

/* Whether the window's document of this kind holds other work, or another file. */
static gboolean
is_in_use (GrlWindow *window, const GrlKind *kind, const char *lost_path)
{
  GrlDocument *document = grl_window_get_document (window, kind);
  const char *path = document != NULL ? grl_document_get_path (document) : NULL;
  g_autofree char *absolute = path != NULL ? g_canonicalize_filename (path, NULL) : NULL;

  return (document != NULL && grl_document_is_modified (document))
         || (path != NULL && g_strcmp0 (absolute, lost_path) != 0);
}

/* Work goes into a window of its own if this one is in use. */
static void
restore (GrlWindow *window, GrlRecovery *recovery, GrlDocument *lost)
{
  const GrlKind *kind = grl_document_get_kind (lost);

  if (is_in_use (window, kind, recovery->path))
    {
      window = grl_window_new (gtk_window_get_application (GTK_WINDOW (window)), NULL);
      gtk_window_present (GTK_WINDOW (window));
    }
  if (kind == &grl_clip_kind)
    {
      grl_document_replace (grl_window_get_document (window, kind), lost);
      grl_window_show_page (window, GRL_PAGE_CLIP, NULL);
    }
  else
    grl_window_show_project (window, lost);
  grl_autosave_take_over (autosave_of (window, kind), recovery);
}

/* For each recovery, its document or else its error. */
typedef struct
{
  GPtrArray *recoveries;
  GrlDocument **documents;
  GError **errors;
} Restoring;

static void
free_restoring (gpointer data)
{
  Restoring *self = data;

  for (guint i = 0; i < self->recoveries->len; i++)
    {
      g_clear_object (&self->documents[i]);
      g_clear_error (&self->errors[i]);
    }
  g_ptr_array_unref (self->recoveries);
  g_free (self->documents);
  g_free (self->errors);
  g_free (self);
}

static void
take_restored (gpointer window, gpointer result)
{
  const Restoring *self = result;

  grl_window_end_reading (window);
  for (guint i = 0; i < self->recoveries->len; i++)
    if (self->documents[i] != NULL)
      restore (window, self->recoveries->pdata[i], self->documents[i]);
    else
      grl_window_show_error (window, _ ("The Work Cannot Be Restored"), self->errors[i]);
}

static void
read_lost_work (GrlTask *task, gpointer input)
{
  Restoring *self = input;

  for (guint i = 0; i < self->recoveries->len; i++)
    {
      self->documents[i] =
          grl_recovery_load_document (self->recoveries->pdata[i], &self->errors[i]);
      if (self->documents[i] != NULL
          && grl_document_get_kind (self->documents[i]) != &grl_clip_kind)
        grl_extensions_prepare (self->documents[i]);
    }
  grl_task_finish (task, take_restored, self, NULL);
}

static void
on_recovery_response (GrlWindow *window, const char *response, GObject *dialog)
{
  GPtrArray *recoveries = g_object_get_data (dialog, "recoveries");

  if (strcmp (response, "restore") == 0)
    {
      Restoring self = { g_ptr_array_ref (recoveries), g_new0 (GrlDocument *, recoveries->len),
                         g_new0 (GError *, recoveries->len) };

      grl_window_start_reading (window, read_lost_work, g_memdup2 (&self, sizeof self),
                                free_restoring);
    }
  for (guint i = 0; strcmp (response, "discard") == 0 && i < recoveries->len; i++)
    grl_recovery_discard (recoveries->pdata[i]);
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
  recoveries = grl_recoveries_list_all ();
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
  g_hash_table_remove_all (state_of (window)->autosaves);
}

static void
on_opened (GrlWindow *window, GrlDocument *document)
{
  if (grl_document_get_kind (document) == state_of (window)->changed)
    withdraw_offer (window);
}

void
grl_safekeeping_watch (GrlWindow *window, GrlDocument *document)
{
  GrlAutosave *autosave = grl_autosave_new_for_document (document);
  gpointer kind = (gpointer) grl_document_get_kind (document);

  g_object_set_data (G_OBJECT (autosave), "kind", kind);
  g_hash_table_insert (state_of (window)->autosaves, kind, autosave);
  grl_widget_watch (window, autosave, "file-changed", offer_reload);
  grl_widget_watch (grl_window_get_workspace (window), autosave, "failed", warn_of_failure);
  grl_widget_watch (window, autosave, "input-changed", grl_window_notify);
  grl_widget_watch (window, document, "opened", on_opened);
  on_opened (window, document);
}

void
grl_safekeeping_attach (GrlWindow *window)
{
  static const GActionEntry entries[] = { { "reload", reload } };
  Safekeeping self = { g_hash_table_new_full (NULL, NULL, NULL, g_object_unref),
                       .changed = &grl_clip_kind };

  g_object_set_data_full (G_OBJECT (window), "safekeeping", g_memdup2 (&self, sizeof self),
                          free_state);
  g_action_map_add_action_entries (G_ACTION_MAP (window), entries, G_N_ELEMENTS (entries), window);
  g_signal_connect_after (window, "map", G_CALLBACK (offer_recovery), NULL);
  g_signal_connect (window, "unrealize", G_CALLBACK (let_go), NULL);
}
