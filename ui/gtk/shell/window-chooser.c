#include "gtk/shell/window-private.h"

#include "base/path.h"
#include "gtk/widgets/widgets.h"
#include "io/overwrite.h"
#include "session/lesson/lesson-document.h"

#include <glib/gi18n-lib.h>

/* The chooser has asked before replacing the name that was typed, but not one made from it. */
static char *
complete_name (GrlWindow *self, char *path, const char *suffix)
{
  g_autofree char *typed = path, *name = g_path_get_basename (path), *completed = NULL;
  g_autoptr (GError) error = NULL;

  if (strchr (name, '.') != NULL)
    return g_steal_pointer (&typed);
  completed = g_strconcat (typed, ".", suffix, NULL);
  if (!g_file_test (completed, G_FILE_TEST_EXISTS))
    return g_steal_pointer (&completed);
  grl_fail (&error, GRL_ERROR_OUTPUT, _ ("%s exists already; to replace it, give its whole name"),
            completed);
  grl_window_show_error (self, _ ("Nothing Was Saved"), error);
  return NULL;
}

/* The chooser's own question does not tell that the old file is, say, the design that is open. */
static gboolean
may_write (GrlWindow *self, const char *path, const char *const *suffixes)
{
  gboolean as_project = self->in_question != NULL && g_str_equal (suffixes[0], GRL_DOCUMENT_SUFFIX)
                        && grl_document_get_kind (self->in_question)->write == NULL
                        && grl_document_get_lesson (self->in_question) == NULL;
  g_autoptr (GError) error = NULL;

  if (grl_path_check_replaceable (path, suffixes, as_project, &error)
      && grl_path_check_writable (path, &error))
    return TRUE;
  grl_window_show_error (self, _ ("Nothing Was Saved"), error);
  return FALSE;
}

static void
on_response (GrlWindow *self, int response)
{
  g_autoptr (GtkFileChooserNative) chooser = g_steal_pointer (&self->chooser);
  g_autoptr (GListModel) files = gtk_file_chooser_get_files (GTK_FILE_CHOOSER (chooser));
  g_autoptr (GPtrArray) paths = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  const char *const *suffixes = g_object_get_data (G_OBJECT (chooser), "suffixes");

  for (guint i = 0; response == GTK_RESPONSE_ACCEPT && i < g_list_model_get_n_items (files); i++)
    {
      g_autoptr (GFile) file = g_list_model_get_item (files, i);
      char *path = g_file_get_path (file);

      if (path != NULL && suffixes != NULL)
        path = complete_name (self, path, suffixes[0]);
      if (path != NULL && suffixes != NULL && !may_write (self, path, suffixes))
        g_clear_pointer (&path, g_free);
      if (path != NULL)
        g_ptr_array_add (paths, path);
    }
  if (paths->len > 0)
    self->chosen_func (self, (const char *const *) paths->pdata);
  else
    grl_window_drop_pending (self);
}

static void
add_filters (GtkFileChooser *chooser, const GrlFileQuestion *question)
{
  g_autoptr (GtkFileFilter) wanted = gtk_file_filter_new (), all = gtk_file_filter_new ();

  gtk_file_filter_set_name (wanted, question->filter_name);
  for (const char *const *suffix = question->suffixes; *suffix != NULL; suffix++)
    gtk_file_filter_add_suffix (wanted, *suffix);
  gtk_file_chooser_add_filter (chooser, wanted);
  gtk_file_filter_set_name (all, _ ("All files"));
  gtk_file_filter_add_pattern (all, "*");
  gtk_file_chooser_add_filter (chooser, all);
}

void
grl_window_choose_files (GrlWindow *self, const GrlFileQuestion *question, GrlFilesFunc *func)
{
  const char *open_path = grl_session_get_path (grl_window_get_session (self));
  gboolean writing = question->suggested_name != NULL;
  g_autofree char *folder_path = question->folder != NULL ? g_strdup (question->folder)
                                 : open_path != NULL      ? g_path_get_dirname (open_path)
                                                          : g_get_current_dir ();
  g_autoptr (GFile) folder = g_file_new_for_path (folder_path);
  GtkFileChooser *chooser;

  if (self->chooser != NULL)
    return;
  self->chosen_func = func;
  self->chooser = gtk_file_chooser_native_new (question->title, GTK_WINDOW (self),
                                               writing ? GTK_FILE_CHOOSER_ACTION_SAVE
                                               : question->suffixes != NULL
                                                   ? GTK_FILE_CHOOSER_ACTION_OPEN
                                                   : GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER,
                                               NULL, NULL);
  chooser = GTK_FILE_CHOOSER (self->chooser);
  if (question->suffixes != NULL)
    add_filters (chooser, question);
  gtk_file_chooser_set_current_folder (chooser, folder, NULL);
  if (writing)
    {
      g_autofree char *name =
          g_strdelimit (g_utf8_make_valid (question->suggested_name, -1), "/", '-');

      gtk_file_chooser_set_current_name (chooser, name);
      g_object_set_data_full (G_OBJECT (chooser), "suffixes",
                              g_strdupv ((GStrv) question->suffixes), (GDestroyNotify) g_strfreev);
    }
  else
    gtk_file_chooser_set_select_multiple (chooser, question->several);
  grl_widget_watch (self, chooser, "response", on_response);
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (chooser), TRUE);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
}
