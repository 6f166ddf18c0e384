/* Saving, and the question that comes before work would be lost. */
#include "gtk/shell/window-private.h"

#include "base/path.h"
#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

static void
clear_pending (GrlPending *pending)
{
  if (pending->destroy != NULL)
    pending->destroy (pending->data);
  g_slist_free_full (pending->discarded, g_object_unref);
}

void
grl_window_drop_pending (GrlWindow *self)
{
  GrlPending pending = self->pending;

  self->pending = (GrlPending){ 0 };
  clear_pending (&pending);
}

static gboolean
is_at_risk (GrlWindow *self, GtkWidget *page)
{
  GrlDocument *document = grl_page_get_document (page);

  return document != NULL && grl_document_is_modified (document)
         && g_slist_find (self->pending.discarded, document) == NULL
         && (self->pending.kind == NULL || self->pending.kind == grl_document_get_kind (document));
}

/* The one on show comes first. */
static GrlDocument *
find_at_risk (GrlWindow *self)
{
  if (is_at_risk (self, gtk_stack_get_visible_child (self->pages)))
    return grl_window_get_shown_document (self);
  for (GtkWidget *page = gtk_widget_get_first_child (GTK_WIDGET (self->pages)); page != NULL;
       page = gtk_widget_get_next_sibling (page))
    if (is_at_risk (self, page))
      return grl_page_get_document (page);
  return NULL;
}

static void ask (GrlWindow *self, GrlDocument *document);

/* Asks about the next document, or else does what was waiting. */
static void
go_on (GrlWindow *self)
{
  GrlPending pending = self->pending;
  GrlDocument *document = pending.func != NULL ? find_at_risk (self) : NULL;

  if (document != NULL)
    {
      ask (self, document);
      return;
    }
  self->pending = (GrlPending){ 0 };
  if (pending.func != NULL)
    pending.func (self, pending.data);
  clear_pending (&pending);
}

static void
save_to (GrlWindow *self, const char *const *paths)
{
  g_autoptr (GrlDocument) document = g_steal_pointer (&self->in_question);
  g_autofree char *path = g_strdup (paths[0]);
  g_autoptr (GError) error = NULL;

  grl_explorer_commit (self->explorer);
  if (grl_document_save (document, path, &error))
    {
      grl_window_remember_file (self, path);
      go_on (self);
      return;
    }
  grl_window_drop_pending (self);
  grl_window_show_error (self, _ ("Nothing Was Saved"), error);
}

/* A new project has its kind in its name, since a study is often named after a saved clip. */
static char *
suggest_name (GrlDocument *document, const char *suffix)
{
  const char *path = grl_document_get_path (document);
  const GrlKind *kind = grl_document_get_kind (document);
  g_autofree char *stem = path != NULL ? grl_path_stem (path) : grl_document_describe (document);

  return path != NULL || kind == &grl_clip_kind
             ? g_strconcat (stem, ".", suffix, NULL)
             : g_strconcat (stem, "-", kind->name, ".", suffix, NULL);
}

char *
grl_window_suggest_name (GrlWindow *self, const char *suffix)
{
  GrlDocument *shown = grl_window_get_shown_document (self);

  return suggest_name (shown != NULL ? shown : grl_window_get_document (self, &grl_clip_kind),
                       suffix);
}

static void
choose_name (GrlWindow *self)
{
  const char *path = grl_document_get_path (self->in_question);
  g_autofree char *name = suggest_name (self->in_question, GRL_DOCUMENT_SUFFIX);
  g_autofree char *folder = path != NULL ? g_path_get_dirname (path) : NULL;
  GrlFileQuestion question = { _ ("Save As"), name, _ ("Gridlock documents"),
                               (const char *[]){ GRL_DOCUMENT_SUFFIX, NULL }, folder };

  grl_window_choose_files (self, &question, save_to);
}

/* A file of another format is someone's source, and is replaced only when it is named. */
static void
save (GrlWindow *self)
{
  const char *path = grl_document_get_path (self->in_question);

  if (path != NULL && grl_path_has_format (path, "." GRL_DOCUMENT_SUFFIX))
    save_to (self, &path);
  else
    choose_name (self);
}

static void
on_response (GrlWindow *self, const char *response)
{
  if (strcmp (response, "save") == 0)
    save (self);
  else if (strcmp (response, "discard") == 0)
    {
      self->pending.discarded =
          g_slist_prepend (self->pending.discarded, g_steal_pointer (&self->in_question));
      go_on (self);
    }
  else
    grl_window_drop_pending (self);
}

/* When the window closes, each page comes to the front for its question. */
static void
ask (GrlWindow *self, GrlDocument *document)
{
  g_autofree char *name = grl_document_describe (document);
  g_autofree char *body =
      g_strdup_printf (_ ("“%s” has changes that are lost unless they are saved."), name);
  AdwMessageDialog *dialog = grl_dialog_new (self, _ ("Save Changes?"), body);

  g_set_object (&self->in_question, document);
  if (self->pending.kind == NULL)
    grl_window_show_page (self, grl_document_get_kind (document)->name, NULL);
  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "discard", _ ("_Discard"),
                                    "save", _ ("_Save"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance (dialog, "save", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, "save");
  grl_widget_watch (self, dialog, "response", on_response);
  gtk_window_present (GTK_WINDOW (dialog));
}

/* If a question is open, or a file is being chosen to save in, the answer to that goes on. */
void
grl_window_guard (GrlWindow *self, const GrlKind *kind, GrlWindowFunc *func, gpointer data,
                  GDestroyNotify destroy)
{
  gboolean is_asking =
      self->pending.func != NULL || (self->chooser != NULL && self->chosen_func == save_to);

  grl_explorer_commit (self->explorer);
  grl_window_drop_pending (self);
  self->pending = (GrlPending){ kind, func, data, destroy };
  if (!is_asking)
    go_on (self);
}

static void
activate_save (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  GrlWindow *self = data;

  if (self->pending.func != NULL || self->chooser != NULL)
    return;
  g_set_object (&self->in_question, grl_window_get_shown_document (self));
  (g_str_equal (g_action_get_name (G_ACTION (action)), "save") ? save : choose_name) (self);
}

void
grl_window_set_up_guard (GrlWindow *self)
{
  static const GActionEntry entries[] = { { "save", activate_save }, { "save-as", activate_save } };

  g_action_map_add_action_entries (G_ACTION_MAP (self), entries, G_N_ELEMENTS (entries), self);
}
