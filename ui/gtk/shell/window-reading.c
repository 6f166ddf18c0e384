/* Reading files in the background, with a toast whose button gives up. */
#include "gtk/shell/window-private.h"

#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

#define SPACING 8    /* pixels */
#define QUIET_MS 150 /* a reading that takes no longer needs no toast */

/* A reader cannot be interrupted, so each has a runner of its own and is left to end by itself. */
void
grl_window_end_reading (GrlWindow *self)
{
  AdwToast *toast = g_steal_pointer (&self->reading.toast);

  g_clear_pointer (&self->reading.runner, grl_runner_abandon);
  g_clear_handle_id (&self->reading.timer, g_source_remove);
  if (toast != NULL)
    grl_window_withdraw_toast (self, toast);
}

static void
on_toast_dismissed (GrlWindow *self, AdwToast *toast)
{
  if (toast != self->reading.toast)
    return;
  self->reading.toast = NULL;
  grl_window_end_reading (self);
}

static void
show_toast (gpointer data)
{
  GrlWindow *self = data;
  GtkWidget *title = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, SPACING);
  AdwToast *toast = adw_toast_new ("");

  self->reading.timer = 0;
  self->reading.toast = toast;
  gtk_box_append (GTK_BOX (title), g_object_new (GTK_TYPE_SPINNER, "spinning", TRUE, NULL));
  gtk_box_append (GTK_BOX (title), gtk_label_new (_ ("Reading the files…")));
  adw_toast_set_custom_title (toast, title);
  adw_toast_set_priority (toast, ADW_TOAST_PRIORITY_HIGH);
  adw_toast_set_timeout (toast, 0);
  grl_widget_watch (self, toast, "dismissed", on_toast_dismissed);
  grl_window_add_toast (self, toast);
}

void
grl_window_start_reading (GrlWindow *self, GrlTaskFunc *func, gpointer input,
                          GDestroyNotify destroy)
{
  grl_window_end_reading (self);
  self->reading.runner = grl_runner_new (self);
  self->reading.timer = g_timeout_add_once (QUIET_MS, show_toast, self);
  grl_runner_start (self->reading.runner, func, input, destroy);
}

typedef struct
{
  GStrv paths;
  GrlInputsFunc *func;
  GrlInputs *inputs;
} Files;

static void
free_files (gpointer data)
{
  Files *files = data;

  g_strfreev (files->paths);
  g_clear_pointer (&files->inputs, grl_inputs_unref);
  g_free (files);
}

static void
take_inputs (gpointer window, gpointer result)
{
  const Files *files = result;

  grl_window_end_reading (window);
  files->func (window, files->inputs);
}

static void
read_files (GrlTask *task, gpointer input)
{
  Files *files = input;

  files->inputs = grl_inputs_read ((const char *const *) files->paths);
  grl_task_finish (task, take_inputs, files, NULL);
}

void
grl_window_read_files (GrlWindow *self, const char *const *paths, GrlInputsFunc *func)
{
  Files files = { g_strdupv ((GStrv) paths), func };

  grl_window_start_reading (self, read_files, g_memdup2 (&files, sizeof files), free_files);
}

typedef struct
{
  const GrlKind *kind;
  GrlInputs *inputs;
  GrlDocumentFunc *func;
  GrlDocument *document;
  GError *error;
} Reading;

static void
free_reading (gpointer data)
{
  Reading *reading = data;

  grl_inputs_unref (reading->inputs);
  g_clear_object (&reading->document);
  g_clear_error (&reading->error);
  g_free (reading);
}

static void
take_document (gpointer window, gpointer result)
{
  const Reading *reading = result;

  grl_window_end_reading (window);
  if (reading->document != NULL)
    reading->func (window, reading->document);
  else if (reading->kind == NULL && grl_inputs_hold (reading->inputs, GRL_INPUT_PROJECT))
    grl_window_explain_project (window, reading->inputs, reading->error);
  else
    grl_window_show_error (window, _ ("The File Cannot Be Opened"), reading->error);
}

static void
read_document (GrlTask *task, gpointer input)
{
  Reading *reading = input;

  reading->document =
      reading->kind != NULL
          ? grl_document_new_from_inputs (reading->kind, reading->inputs, &reading->error)
          : grl_document_open_project (reading->inputs, &reading->error);
  if (reading->document != NULL)
    grl_extensions_prepare (reading->document);
  grl_task_finish (task, take_document, reading, NULL);
}

void
grl_window_read_document (GrlWindow *self, const GrlKind *kind, const GrlInputs *inputs,
                          GrlDocumentFunc *func)
{
  Reading reading = { kind, grl_inputs_ref (inputs), func };

  grl_window_start_reading (self, read_document, g_memdup2 (&reading, sizeof reading),
                            free_reading);
}
