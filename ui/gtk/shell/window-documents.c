/* Opening and saving, and the question that comes before work would be lost. */
#include "gtk/shell/window-private.h"

#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

#define DOCUMENT_SUFFIX "gridlock"

typedef struct
{
  GrlProblem *problem;
  char *path;
} Opening;

void
grl_window_drop_pending (GrlWindow *self)
{
  GrlPending pending = self->pending;

  self->pending = (GrlPending){ 0 };
  if (pending.destroy != NULL)
    pending.destroy (pending.data);
}

static void
run_pending (GrlWindow *self)
{
  GrlPending pending = self->pending;

  self->pending = (GrlPending){ 0 };
  if (pending.func != NULL)
    pending.func (self, pending.data);
  if (pending.destroy != NULL)
    pending.destroy (pending.data);
}

static void
save_to (GrlWindow *self, const char *const *paths)
{
  g_autofree char *path = g_strdup (paths[0]);
  g_autoptr (GError) error = NULL;

  grl_explorer_commit (self->explorer);
  if (grl_session_save (grl_window_get_session (self), path, &error))
    {
      grl_window_remember_file (self, path);
      run_pending (self);
      return;
    }
  grl_window_drop_pending (self);
  grl_window_show_error (self, _ ("Nothing Was Saved"), error);
}

char *
grl_window_suggest_name (GrlWindow *self, const char *suffix)
{
  GrlSession *session = grl_window_get_session (self);
  g_autofree char *stem = grl_session_get_path (session) != NULL
                              ? grl_path_stem (grl_session_get_path (session))
                              : g_strdup (grl_session_get_problem (session)->name);

  return g_strconcat (stem, ".", suffix, NULL);
}

static void
save_as (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  g_autofree char *name = grl_window_suggest_name (data, DOCUMENT_SUFFIX);
  GrlFileQuestion question = { _ ("Save As"), name, _ ("Gridlock documents"),
                               (const char *[]){ DOCUMENT_SUFFIX, NULL } };

  grl_window_choose_files (data, &question, save_to);
}

/* A file of another format is someone's source, and is replaced only when it is named. */
static void
save (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  const char *path = grl_session_get_path (grl_window_get_session (data));

  if (path != NULL && grl_path_has_suffix (path, "." DOCUMENT_SUFFIX))
    save_to (data, &path);
  else
    save_as (NULL, NULL, data);
}

static void
on_guard_response (GrlWindow *self, const char *response)
{
  if (strcmp (response, "save") == 0)
    save (NULL, NULL, self);
  else if (strcmp (response, "discard") == 0)
    run_pending (self);
  else
    grl_window_drop_pending (self);
}

void
grl_window_guard (GrlWindow *self, GrlWindowFunc *func, gpointer data, GDestroyNotify destroy)
{
  GrlSession *session = grl_window_get_session (self);
  gboolean asking = self->pending.func != NULL;
  g_autofree char *body =
      g_strdup_printf (_ ("“%s” has changes that are lost unless they are saved."),
                       grl_session_get_problem (session)->name);
  AdwMessageDialog *dialog;

  grl_explorer_commit (self->explorer);
  grl_window_drop_pending (self);
  self->pending = (GrlPending){ func, data, destroy };
  if (asking)
    return;
  if (!grl_session_is_modified (session))
    {
      run_pending (self);
      return;
    }
  dialog = grl_dialog_new (self, _ ("Save Changes?"), body);
  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "discard", _ ("_Discard"),
                                    "save", _ ("_Save"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance (dialog, "save", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, "save");
  grl_widget_watch (self, dialog, "response", on_guard_response);
  gtk_window_present (GTK_WINDOW (dialog));
}

static void
free_opening (gpointer data)
{
  Opening *opening = data;

  grl_problem_unref (opening->problem);
  g_free (opening->path);
  g_free (opening);
}

static void
finish_opening (GrlWindow *self, gpointer data)
{
  Opening *opening = data;

  grl_workspace_open (self->workspace, opening->problem, opening->path);
  grl_window_show_page (self, GRL_PAGE_CLIP, NULL);
  if (opening->path != NULL)
    grl_window_remember_file (self, opening->path);
}

void
grl_window_open_problem (GrlWindow *self, const GrlProblem *problem, const char *path)
{
  Opening opening = { grl_problem_ref (problem), g_strdup (path) };

  grl_window_guard (self, finish_opening, g_memdup2 (&opening, sizeof opening), free_opening);
}

/* The first clip takes this window, and each other one gets its own. */
void
grl_window_open_files (GrlWindow *self, const char *const *paths)
{
  if (grl_window_offer_files (self, paths))
    return;
  for (int i = 0; paths[i] != NULL; i++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (GrlProblem) problem = grl_problem_load (paths[i], &error);
      g_autoptr (GrlSession) session = NULL;

      if (problem == NULL)
        {
          grl_window_show_error (self, _ ("The File Cannot Be Opened"), error);
          return;
        }
      if (i == 0)
        {
          grl_window_open_problem (self, problem, paths[i]);
          continue;
        }
      session = grl_session_new (problem, paths[i]);
      gtk_window_present (
          GTK_WINDOW (grl_window_new (gtk_window_get_application (GTK_WINDOW (self)), session)));
    }
}

static void
choose_and_open (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  static const char *const suffixes[] = { DOCUMENT_SUFFIX,     "pinLayout", "lesson",
                                          GRL_DESIGN_SUFFIXES, "gz",        NULL };
  GrlFileQuestion question = { _ ("Open"), NULL, _ ("Clips and designs"), suffixes,
                               .several = TRUE };

  grl_window_choose_files (data, &question, grl_window_open_files);
}

static void
open_file (GSimpleAction *action, GVariant *path, gpointer data)
{
  g_autofree char *copy = g_variant_dup_bytestring (path, NULL);

  grl_window_open_files (data, (const char *[]){ copy, NULL });
}

static gboolean
on_drop (GrlWindow *self, const GValue *value)
{
  g_autoptr (GPtrArray) paths = g_ptr_array_new_null_terminated (1, NULL, TRUE);

  for (GSList *item = g_value_get_boxed (value); item != NULL; item = item->next)
    if (g_file_peek_path (item->data) != NULL)
      g_ptr_array_add (paths, (char *) g_file_peek_path (item->data));
  if (paths->len > 0)
    grl_window_open_files (self, (const char *const *) paths->pdata);
  return paths->len > 0;
}

void
grl_window_set_up_documents (GrlWindow *self)
{
  static const GActionEntry entries[] = {
    { "open", choose_and_open },
    { "open-file", open_file, "ay" },
    { "save", save },
    { "save-as", save_as },
  };
  GtkDropTarget *target = gtk_drop_target_new (GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
  const char *path = grl_session_get_path (grl_window_get_session (self));

  g_action_map_add_action_entries (G_ACTION_MAP (self), entries, G_N_ELEMENTS (entries), self);
  grl_widget_watch (self, target, "drop", on_drop);
  gtk_widget_add_controller (GTK_WIDGET (self->toasts), GTK_EVENT_CONTROLLER (target));
  if (path != NULL)
    grl_window_remember_file (self, path);
}
