/* Further LEF files for a library that is open by itself. */
#include "gtk/library/library-page.h"

#include "session/design/add-files.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  GrlInputs *files;
  GrlProject *project;
  GrlDocument *old, *document;
  guint revision; /* of the old one */
  int n_dropped;
  GError *error;
} Reading;

static void
free_reading (gpointer data)
{
  Reading *self = data;

  grl_inputs_unref (self->files);
  grl_project_free (self->project);
  g_clear_object (&self->document);
  g_clear_error (&self->error);
  g_free (self);
}

/* What was edited in the meantime would be lost, so then the files are read once more. */
static void
take_library (gpointer window, gpointer result)
{
  const Reading *self = result;
  GrlDocument *document = grl_window_get_document (window, &grl_library_kind);
  g_autofree char *notice = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "The new LEF has replaced %d edit of its cells.",
                   "The new LEF has replaced %d edits of its cells.", self->n_dropped),
      self->n_dropped);

  grl_window_end_reading (window);
  if (self->document == NULL)
    grl_window_show_error (window, _ ("The File Cannot Be Opened"), self->error);
  else if (document != self->old || grl_document_get_revision (document) != self->revision)
    grl_library_page_add_files (window, self->files);
  else
    {
      grl_document_take_inputs (document, self->document);
      grl_window_show_page (window, grl_library_kind.name, NULL);
      if (self->n_dropped > 0)
        grl_window_notify (window, notice);
    }
}

static void
read_again (GrlTask *task, gpointer input)
{
  Reading *self = input;

  self->n_dropped = grl_project_add_files (self->project, self->files);
  self->document = grl_document_new_from_project (self->project, &self->error);
  grl_task_finish (task, take_library, self, NULL);
}

gboolean
grl_library_page_add_files (GrlWindow *window, const GrlInputs *files)
{
  GrlDocument *document = grl_window_get_document (window, &grl_library_kind);
  Reading reading;

  for (int i = 0; i < grl_inputs_len (files); i++)
    if (grl_inputs_at (files, i)->design_kind != GRL_DESIGN_FILE_LEF)
      return FALSE;
  if (document == NULL)
    return FALSE;
  reading = (Reading){ grl_inputs_ref (files), grl_document_to_project (document), document,
                       .revision = grl_document_get_revision (document) };
  grl_window_start_reading (window, read_again, g_memdup2 (&reading, sizeof reading), free_reading);
  return TRUE;
}
