/* Opening files: chosen, recent or dropped. */
#include "gtk/shell/window-private.h"

#include "gtk/widgets/widgets.h"
#include "io/project-file.h"

#include <glib/gi18n-lib.h>

#define REFUSED_KEY "refused-project"

typedef struct
{
  GrlProblem *problem;
  char *path;
} Opening;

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

  grl_window_guard (self, &grl_clip_kind, finish_opening, g_memdup2 (&opening, sizeof opening),
                    free_opening);
}

void
grl_window_show_project (GrlWindow *self, GrlDocument *document)
{
  const char *warning = grl_document_get_warning (document);
  g_autoptr (GError) changes = NULL;

  grl_extensions_show (self, document);
  if (grl_document_get_path (document) != NULL)
    grl_window_remember_file (self, grl_document_get_path (document));
  if (warning == NULL)
    return;
  grl_fail (&changes, GRL_ERROR_INPUT, "%s\n\n%s", warning,
            _ ("The edits were made on the files as they are now. Check that they still fit."));
  grl_window_show_error (self, _ ("Input Files Have Changed or Moved"), changes);
}

static void
show_project (GrlWindow *self, gpointer document)
{
  grl_window_show_project (self, document);
}

void
grl_window_open_document (GrlWindow *self, GrlDocument *document)
{
  grl_window_guard (self, grl_document_get_kind (document), show_project, g_object_ref (document),
                    g_object_unref);
}

static void
open_project (GrlWindow *self, const GrlInputs *inputs)
{
  grl_window_read_document (self, NULL, inputs, grl_window_open_document);
}

static void
add_to_refused (GrlWindow *self, const GrlInputs *more)
{
  const GrlInputs *refused = g_object_get_data (G_OBJECT (self), REFUSED_KEY);
  g_autoptr (GrlInputs) all = grl_inputs_new ();

  grl_inputs_copy_limits (all, refused);
  for (int i = 0; i < grl_inputs_len (refused); i++)
    grl_inputs_add (all, grl_inputs_at (refused, i));
  for (int i = 0; i < grl_inputs_len (more); i++)
    grl_inputs_add (all, grl_inputs_at (more, i));
  open_project (self, all);
}

static void
read_found (GrlWindow *self, const char *const *paths)
{
  grl_window_read_files (self, paths, add_to_refused);
}

static void
find_inputs (GrlWindow *self)
{
  const GrlInputs *refused = g_object_get_data (G_OBJECT (self), REFUSED_KEY);
  g_autofree char *folder = g_path_get_dirname (grl_inputs_at (refused, 0)->path);
  GrlFileQuestion question = { _ ("Find the Input Files"),
                               NULL,
                               _ ("LEF, DEF, guides and markers"),
                               (const char *[]){ GRL_DESIGN_SUFFIXES, "gz", NULL },
                               folder,
                               TRUE };

  grl_window_choose_files (self, &question, read_found);
}

void
grl_window_explain_project (GrlWindow *self, const GrlInputs *inputs, const GError *error)
{
  AdwMessageDialog *dialog =
      grl_dialog_new (self, _ ("The Project Cannot Be Opened"), error->message);

  g_object_set_data_full (G_OBJECT (self), REFUSED_KEY, grl_inputs_ref (inputs),
                          (GDestroyNotify) grl_inputs_unref);
  adw_message_dialog_add_responses (dialog, "close", _ ("_Close"), "find", _ ("_Find Its Files…"),
                                    NULL);
  adw_message_dialog_set_default_response (dialog, "close");
  grl_widget_watch (self, dialog, "response::find", find_inputs);
  gtk_window_present (GTK_WINDOW (dialog));
}

/* The files of a design join the project, or stand in for those that have moved. */
static gboolean
take_projects (GrlWindow *self, const GrlInputs *inputs)
{
  g_autoptr (GrlInputs) own = grl_inputs_new ();
  g_autoptr (GrlInputs) rest = grl_inputs_new ();

  if (!grl_inputs_start_with (inputs, GRL_INPUT_PROJECT))
    return FALSE;
  grl_inputs_copy_limits (own, inputs);
  for (int i = 0; i < grl_inputs_len (inputs); i++)
    grl_inputs_add (i == 0 || grl_inputs_at (inputs, i)->kind == GRL_INPUT_DESIGN ? own : rest,
                    grl_inputs_at (inputs, i));
  open_project (self, own);
  if (grl_inputs_len (rest) > 0)
    {
      GrlWindow *next = grl_window_new (gtk_window_get_application (GTK_WINDOW (self)), NULL);

      gtk_window_present (GTK_WINDOW (next));
      grl_window_open_inputs (next, rest);
    }
  return TRUE;
}

void
grl_window_open_files (GrlWindow *self, const char *const *paths)
{
  grl_window_read_files (self, paths, grl_window_open_inputs);
}

/* The first clip or project takes this window, and each other one gets its own. */
void
grl_window_open_inputs (GrlWindow *self, const GrlInputs *inputs)
{
  if (take_projects (self, inputs) || grl_window_offer_files (self, inputs))
    return;
  for (int i = 0; i < grl_inputs_len (inputs); i++)
    {
      const GrlInput *input = grl_inputs_at (inputs, i);
      const char *path = input->is_file ? input->path : NULL;
      g_autoptr (GError) error = NULL;
      g_autoptr (GrlProblem) problem = grl_input_parse_problem (input, &error);
      g_autoptr (GrlSession) session = NULL;

      if (problem == NULL)
        {
          grl_window_show_error (self, _ ("The File Cannot Be Opened"), error);
          return;
        }
      if (i == 0)
        {
          grl_window_open_problem (self, problem, path);
          continue;
        }
      session = grl_session_new (problem, path);
      gtk_window_present (
          GTK_WINDOW (grl_window_new (gtk_window_get_application (GTK_WINDOW (self)), session)));
    }
}

static void
choose_and_open (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  static const char *const suffixes[] = { GRL_DOCUMENT_SUFFIX, "pinLayout", "lesson",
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
  };
  GtkDropTarget *target = gtk_drop_target_new (GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
  const char *path = grl_session_get_path (grl_window_get_session (self));

  g_action_map_add_action_entries (G_ACTION_MAP (self), entries, G_N_ELEMENTS (entries), self);
  grl_widget_watch (self, target, "drop", on_drop);
  gtk_widget_add_controller (GTK_WIDGET (self->toasts), GTK_EVENT_CONTROLLER (target));
  if (path != NULL)
    grl_window_remember_file (self, path);
}
