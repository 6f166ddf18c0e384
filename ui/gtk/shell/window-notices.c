/* Toasts and error messages. */
#include "gtk/shell/window-private.h"

#include "gtk/widgets/toasts.h"
#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

void
grl_window_show_error (GrlWindow *self, const char *heading, const GError *error)
{
  AdwMessageDialog *dialog = grl_dialog_new (self, heading, error->message);

  adw_message_dialog_add_response (dialog, "close", _ ("_Close"));
  adw_message_dialog_set_default_response (dialog, "close");
  gtk_window_present (GTK_WINDOW (dialog));
}

void
grl_window_add_toast (GrlWindow *self, AdwToast *toast)
{
  grl_toast_show (self->toasts, toast);
}

void
grl_window_withdraw_toast (GrlWindow *self, AdwToast *toast)
{
  grl_toast_withdraw (self->toasts, toast);
}

static void
forget_notice (GrlWindow *self, AdwToast *toast)
{
  if (self->notice == toast)
    self->notice = NULL;
}

/* News replaces older news, so that a held key does not queue up a minute of toasts. */
void
grl_window_notify (GrlWindow *self, const char *text)
{
  g_autofree char *printable = grl_text_printable (text);
  AdwToast *toast;

  if (self->notice != NULL)
    {
      gtk_label_set_text (GTK_LABEL (adw_toast_get_custom_title (self->notice)), printable);
      grl_window_add_toast (self, g_object_ref (self->notice));
      return;
    }
  toast = adw_toast_new ("");
  adw_toast_set_custom_title (
      toast, g_object_new (GTK_TYPE_LABEL, "label", printable, "wrap", TRUE, "wrap-mode",
                           PANGO_WRAP_WORD_CHAR, "natural-wrap-mode", GTK_NATURAL_WRAP_NONE, NULL));
  adw_toast_set_priority (toast, ADW_TOAST_PRIORITY_HIGH);
  self->notice = toast;
  grl_widget_watch (self, toast, "dismissed", forget_notice);
  grl_window_add_toast (self, toast);
}
