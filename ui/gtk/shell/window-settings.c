/* What the window remembers from one run to the next, and the actions that change it. */
#include "gtk/shell/window-private.h"

#include "gtk/shell/application.h"
#include "gtk/widgets/widgets.h"

#define MOST_RECENT 10

static void
add_property_action (GrlWindow *self, const char *name, gpointer object, const char *property)
{
  g_autoptr (GPropertyAction) action = g_property_action_new (name, object, property);

  g_action_map_add_action (G_ACTION_MAP (self), G_ACTION (action));
}

/* A window starts with the last choice made in any, and then keeps its own. */
static void
remember (GrlWindow *self, gpointer object, const char *name)
{
  g_settings_bind (self->settings, name, object, name,
                   G_SETTINGS_BIND_GET | G_SETTINGS_BIND_SET | G_SETTINGS_BIND_GET_NO_CHANGES
                       | G_SETTINGS_BIND_NO_SENSITIVITY);
  add_property_action (self, name, object, name);
}

static void
refresh_text_size (GrlWindow *self)
{
  gboolean large;

  g_object_get (grl_workspace_get_canvas (self->workspace), "large-text", &large, NULL);
  grl_widget_set_class (self, "large-text", large);
}

static void
refresh_recent_menu (GrlWindow *self)
{
  g_autoptr (GVariant) list = g_settings_get_value (self->settings, "recent-files");
  g_autofree const char **paths = g_variant_get_bytestring_array (list, NULL);

  g_menu_remove_all (self->recent_menu);
  for (const char **path = paths; *path != NULL; path++)
    grl_menu_append_file (self->recent_menu, *path, "win.open-file");
}

void
grl_window_remember_file (GrlWindow *self, const char *path)
{
  g_autoptr (GVariant) list = g_settings_get_value (self->settings, "recent-files");
  g_autofree const char **old = g_variant_get_bytestring_array (list, NULL);
  g_autofree char *absolute = g_canonicalize_filename (path, NULL);
  const char *paths[MOST_RECENT] = { absolute };
  int n_paths = 1;

  for (const char **other = old; *other != NULL && n_paths < MOST_RECENT; other++)
    if (strcmp (*other, absolute) != 0)
      paths[n_paths++] = *other;
  g_settings_set_value (self->settings, "recent-files",
                        g_variant_new_bytestring_array (paths, n_paths));
}

void
grl_window_save_geometry (GrlWindow *self)
{
  int width, height;

  gtk_window_get_default_size (GTK_WINDOW (self), &width, &height);
  g_settings_set (self->settings, "window-size", "(ii)", width, height);
  g_settings_set_boolean (self->settings, "window-maximized",
                          gtk_window_is_maximized (GTK_WINDOW (self)));
}

static void
restore_geometry (GrlWindow *self)
{
  GListModel *monitors = gdk_display_get_monitors (gtk_widget_get_display (GTK_WIDGET (self)));
  g_autoptr (GdkMonitor) monitor = g_list_model_get_item (monitors, 0);
  GdkRectangle screen = { .width = G_MAXINT, .height = G_MAXINT };
  int width, height;

  if (monitor != NULL)
    gdk_monitor_get_geometry (monitor, &screen);
  g_settings_get (self->settings, "window-size", "(ii)", &width, &height);
  gtk_window_set_default_size (GTK_WINDOW (self), CLAMP (width, 1, screen.width),
                               CLAMP (height, 1, screen.height));
  if (g_settings_get_boolean (self->settings, "window-maximized"))
    gtk_window_maximize (GTK_WINDOW (self));
}

static void
toggle_fullscreen (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  g_object_set (window, "fullscreened", !gtk_window_is_fullscreen (window), NULL);
}

void
grl_window_set_up_settings (GrlWindow *self)
{
  static const GActionEntry entries[] = { { "fullscreen", toggle_fullscreen } };
  GrlCanvas *canvas = grl_workspace_get_canvas (self->workspace);

  self->settings = grl_settings_new ();
  remember (self, canvas, "view");
  remember (self, canvas, "by-net");
  remember (self, canvas, "labels");
  remember (self, canvas, "large-text");
  remember (self, self->workspace, "graph");
  add_property_action (self, "sidebar", self->explorer, "sidebar");
  g_action_map_add_action_entries (G_ACTION_MAP (self), entries, G_N_ELEMENTS (entries), self);
  grl_widget_watch (self, canvas, "notify::large-text", refresh_text_size);
  grl_widget_watch (self, self->settings, "changed::recent-files", refresh_recent_menu);
  refresh_text_size (self);
  refresh_recent_menu (self);
  restore_geometry (self);
}
