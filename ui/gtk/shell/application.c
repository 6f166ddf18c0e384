#include "gtk/shell/application.h"

#include "gtk/shell/window.h"

#include <glib/gi18n-lib.h>

GSettings *
grl_settings_new (void)
{
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *folder = g_path_get_dirname (program != NULL ? program : ".");
  g_autofree char *built = g_build_filename (folder, "..", "ui", "gtk", NULL);
  const char *const places[] = { built, GRL_SCHEMA_DIR };
  g_autoptr (GSettingsSchema) schema = NULL;

  for (guint i = 0; schema == NULL && i < G_N_ELEMENTS (places); i++)
    {
      GSettingsSchemaSource *source =
          g_settings_schema_source_new_from_directory (places[i], NULL, FALSE, NULL);

      if (source == NULL)
        continue;
      schema = g_settings_schema_source_lookup (source, GRL_APP_ID, FALSE);
      g_settings_schema_source_unref (source);
    }
  return schema != NULL ? g_settings_new_full (schema, NULL, NULL) : g_settings_new (GRL_APP_ID);
}

static void
open_window (GSimpleAction *action, GVariant *parameter, gpointer application)
{
  gtk_window_present (GTK_WINDOW (grl_window_new (application, NULL)));
}

/* Each window asks about its own unsaved work. */
static void
quit (GSimpleAction *action, GVariant *parameter, gpointer application)
{
  g_autolist (GtkWindow) windows = g_list_copy_deep (gtk_application_get_windows (application),
                                                     (GCopyFunc) (GCallback) g_object_ref, NULL);

  for (GList *window = windows; window != NULL; window = window->next)
    gtk_window_close (window->data);
}

static void
show_about (GSimpleAction *action, GVariant *parameter, gpointer application)
{
  adw_show_about_window (
      gtk_application_get_active_window (application), "application-name", "Gridlock",
      "application-icon", GRL_APP_ID, "version", GRL_VERSION, "license-type", GTK_LICENSE_BSD_3,
      "developer-name", _ ("Routability explorer"), "comments",
      _ ("Gridlock decides whether a window of a chip layout can be routed at all. It shows a "
         "legal "
         "routing, or the few pins, obstacles and rules that make it impossible.\n\n"
         "Its model of grid clips and their conflicts follows Park and others, “ROAD”, ISPD 2019. "
         "It solves with CaDiCaL and Z3."),
      NULL);
}

static void
apply_style (GSettings *settings)
{
  g_autofree char *style = g_settings_get_string (settings, "style");

  adw_style_manager_set_color_scheme (adw_style_manager_get_default (),
                                      strcmp (style, "dark") == 0    ? ADW_COLOR_SCHEME_FORCE_DARK
                                      : strcmp (style, "light") == 0 ? ADW_COLOR_SCHEME_FORCE_LIGHT
                                                                     : ADW_COLOR_SCHEME_DEFAULT);
}

static void
on_startup (GtkApplication *application)
{
  static const GActionEntry entries[] = {
    { "new-window", open_window },
    { "quit", quit },
    { "about", show_about },
  };
  g_autoptr (GSettings) settings = grl_settings_new ();

  /* The action keeps the settings alive. */
  g_autoptr (GAction) style = g_settings_create_action (settings, "style");

  g_action_map_add_action_entries (G_ACTION_MAP (application), entries, G_N_ELEMENTS (entries),
                                   application);
  g_action_map_add_action (G_ACTION_MAP (application), style);
  g_signal_connect (settings, "changed::style", G_CALLBACK (apply_style), NULL);
  apply_style (settings);
  gtk_window_set_default_icon_name (GRL_APP_ID);
}

/* Each run is a process of its own, since its command line may edit what it opens. */
GtkApplication *
grl_application_new (void)
{
  AdwApplication *application = adw_application_new (GRL_APP_ID, G_APPLICATION_NON_UNIQUE);

  g_signal_connect (application, "startup", G_CALLBACK (on_startup), NULL);
  return GTK_APPLICATION (application);
}

static void
open_inputs (GtkApplication *application, const GrlInputs *inputs)
{
  grl_window_open_inputs (GRL_WINDOW (gtk_application_get_windows (application)->data), inputs);
}

static void
on_activate (GtkApplication *application, GPtrArray *sessions)
{
  if (sessions->len == 0)
    open_window (NULL, NULL, application);
  for (guint i = 0; i < sessions->len; i++)
    gtk_window_present (GTK_WINDOW (grl_window_new (application, g_ptr_array_index (sessions, i))));
}

int
grl_gtk_run (GPtrArray *sessions, const GrlInputs *inputs)
{
  g_autoptr (GtkApplication) application = NULL;

  g_set_prgname (GRL_APP_ID);
  g_set_application_name ("Gridlock");
  gtk_disable_setlocale ();
  if (!gtk_init_check ())
    return -1;
  application = grl_application_new ();
  g_signal_connect (application, "activate", G_CALLBACK (on_activate), sessions);
  if (inputs != NULL)
    g_signal_connect (application, "activate", G_CALLBACK (open_inputs), (gpointer) inputs);
  return g_application_run (G_APPLICATION (application), 0, NULL);
}
