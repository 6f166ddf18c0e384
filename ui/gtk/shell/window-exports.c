#include "gtk/shell/window-private.h"

#include "gtk/clip/answer/diagnosis.h"
#include "gtk/widgets/widgets.h"
#include "scene/export.h"

#include <glib/gi18n-lib.h>

#define MOST_LOSSES 500   /* that a dialog lists */
#define LOSSES_HEIGHT 260 /* pixels */

void
grl_window_report_export (GrlWindow *self, const char *path, const GError *error)
{
  g_autofree char *name = g_filename_display_basename (path);
  g_autofree char *news = g_strdup_printf (_ ("Exported “%s”"), name);

  if (error != NULL)
    grl_window_show_error (self, _ ("Nothing Was Exported"), error);
  else
    grl_workspace_notify (self->workspace, news);
}

/* What a file lacks must not pass unread, so it gets a dialog. */
void
grl_window_report_partial_export (GrlWindow *self, const char *path, const GPtrArray *left_out,
                                  const GError *error)
{
  g_autofree char *name = g_filename_display_basename (path);
  g_autoptr (GString) lines = g_string_new (NULL);
  GtkWidget *label;
  AdwMessageDialog *dialog;

  if (error != NULL || left_out->len == 0)
    {
      grl_window_report_export (self, path, error);
      return;
    }
  g_string_printf (lines, _ ("“%s” was written, but its format cannot hold all the changes."),
                   name);
  dialog = grl_dialog_new (self, _ ("Some Changes Were Left Out"), lines->str);
  g_string_truncate (lines, 0);
  for (guint i = 0; i < MIN (left_out->len, MOST_LOSSES); i++)
    g_string_append_printf (lines, "%s%s", i > 0 ? "\n\n" : "", (const char *) left_out->pdata[i]);
  if (left_out->len > MOST_LOSSES)
    g_string_append_printf (g_string_append (lines, "\n\n"), _ ("and %u more"),
                            left_out->len - MOST_LOSSES);
  label = grl_paragraph_new (lines->str, NULL);
  gtk_widget_set_valign (label, GTK_ALIGN_START);
  adw_message_dialog_set_extra_child (
      dialog,
      g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", label, "hscrollbar-policy", GTK_POLICY_NEVER,
                    "propagate-natural-height", TRUE, "max-content-height", LOSSES_HEIGHT, NULL));
  adw_message_dialog_add_response (dialog, "close", _ ("_Close"));
  adw_message_dialog_set_default_response (dialog, "close");
  gtk_window_present (GTK_WINDOW (dialog));
}

/* What the canvas shows, without the marks of the pointer and the selection. */
static void
write_picture (GrlWindow *self, const char *const *paths)
{
  GrlPicture *shown = grl_canvas_get_picture (grl_window_get_canvas (self));
  g_autoptr (GrlPicture) picture = grl_picture_new ();
  g_autoptr (GError) error = NULL;

  grl_picture_set_scene (picture, grl_picture_get_scene (shown));
  grl_picture_set_overlay (picture, GRL_OVERLAY_FOCUS,
                           grl_picture_get_overlay (shown, GRL_OVERLAY_FOCUS));
  *grl_picture_get_camera (picture) = *grl_picture_get_camera (shown);
  *grl_picture_get_look (picture) = *grl_picture_get_look (shown);
  grl_picture_export (picture, paths[0], NULL, NULL, &error);
  grl_window_report_export (self, paths[0], error);
}

static void
export_picture (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  g_autofree char *name = grl_window_suggest_name (data, "png");
  GrlFileQuestion question = { _ ("Export Picture"), name, _ ("PNG, SVG and PDF"),
                               (const char *[]){ "png", "svg", "pdf", NULL } };

  grl_window_choose_files (data, &question, write_picture);
}

static void
write_clip (GrlWindow *self, const char *const *paths)
{
  g_autoptr (GPtrArray) losses = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GError) error = NULL;

  grl_problem_save (grl_session_get_problem (grl_window_get_session (self)), paths[0], losses,
                    &error);
  grl_window_report_partial_export (self, paths[0], losses, error);
}

static void
export_clip (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  g_autofree char *name = grl_window_suggest_name (data, "pinLayout");
  GrlFileQuestion question = { _ ("Export Clip"), name, _ ("Grid clips"),
                               (const char *[]){ "pinLayout", NULL } };

  grl_window_choose_files (data, &question, write_clip);
}

static void
export_design (GSimpleAction *action, GVariant *format, gpointer window)
{
  gtk_widget_activate_action_variant (grl_window_get_shown_page (window), "page.export", format);
}

void
grl_window_set_up_exports (GrlWindow *self)
{
  static const GActionEntry entries[] = {
    { "export-picture", export_picture },
    { "export-clip", export_clip },
    { "export-design", export_design, "s" },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (self), entries, G_N_ELEMENTS (entries), self);
}
