#include "gtk/widgets/toasts.h"

#define SETTLING_MS 700 /* longer than any of a toast's animations */
#define SETTLING "grl-toasts-settling"
#define WITHDRAWN "grl-toasts-withdrawn"

static void note_movement (AdwToastOverlay *overlay);

static void
remove_timer (gpointer timer)
{
  g_source_remove (GPOINTER_TO_UINT (timer));
}

/* One at a time, since each may bring the next in. */
static void
settle (gpointer overlay)
{
  GPtrArray *withdrawn = g_object_get_data (overlay, WITHDRAWN);
  g_autoptr (AdwToast) toast = NULL;

  g_object_steal_data (overlay, SETTLING);
  if (withdrawn == NULL || withdrawn->len == 0)
    return;
  toast = g_ptr_array_steal_index (withdrawn, 0);
  note_movement (overlay);
  adw_toast_dismiss (toast);
}

static void
note_movement (AdwToastOverlay *overlay)
{
  if (adw_get_enable_animations (GTK_WIDGET (overlay)))
    g_object_set_data_full (G_OBJECT (overlay), SETTLING,
                            GUINT_TO_POINTER (g_timeout_add_once (SETTLING_MS, settle, overlay)),
                            remove_timer);
}

static void
on_dismissed (AdwToastOverlay *overlay, AdwToast *toast)
{
  GPtrArray *withdrawn = g_object_get_data (G_OBJECT (overlay), WITHDRAWN);

  note_movement (overlay);
  if (withdrawn != NULL)
    g_ptr_array_remove (withdrawn, toast);
}

void
grl_toast_show (AdwToastOverlay *overlay, AdwToast *toast)
{
  g_signal_handlers_disconnect_by_func (toast, on_dismissed, overlay);
  g_signal_connect_object (toast, "dismissed", G_CALLBACK (on_dismissed), overlay,
                           G_CONNECT_SWAPPED);
  note_movement (overlay);
  adw_toast_overlay_add_toast (overlay, toast);
}

void
grl_toast_withdraw (AdwToastOverlay *overlay, AdwToast *toast)
{
  if (g_object_get_data (G_OBJECT (overlay), SETTLING) == NULL)
    {
      adw_toast_dismiss (toast);
      return;
    }
  if (g_object_get_data (G_OBJECT (overlay), WITHDRAWN) == NULL)
    g_object_set_data_full (G_OBJECT (overlay), WITHDRAWN,
                            g_ptr_array_new_with_free_func (g_object_unref),
                            (GDestroyNotify) g_ptr_array_unref);
  g_ptr_array_add (g_object_get_data (G_OBJECT (overlay), WITHDRAWN), g_object_ref (toast));
}
