#include "gtk/widgets/keys.h"

static GtkEventController *
new_controller (const GrlKey *keys)
{
  GtkEventController *controller = gtk_shortcut_controller_new ();

  for (const GrlKey *key = keys; key->trigger != NULL; key++)
    {
      g_auto (GStrv) triggers = g_strsplit (key->trigger, "|", -1);

      for (char **trigger = triggers; *trigger != NULL; trigger++)
        {
          GtkShortcut *shortcut = gtk_shortcut_new (gtk_shortcut_trigger_parse_string (*trigger),
                                                    gtk_named_action_new (key->action));

          if (key->target != NULL)
            gtk_shortcut_set_arguments (shortcut, g_variant_new_string (key->target));
          gtk_shortcut_controller_add_shortcut (GTK_SHORTCUT_CONTROLLER (controller), shortcut);
        }
    }
  return controller;
}

void
grl_keys_add (GtkWidget *widget, const GrlKey *keys)
{
  GtkEventController *controller = new_controller (keys);

  gtk_shortcut_controller_set_scope (GTK_SHORTCUT_CONTROLLER (controller),
                                     GTK_SHORTCUT_SCOPE_MANAGED);
  gtk_widget_add_controller (widget, controller);
}

void
grl_keys_override (GtkWidget *widget, const GrlKey *keys)
{
  GtkEventController *controller = new_controller (keys);

  gtk_event_controller_set_propagation_phase (controller, GTK_PHASE_CAPTURE);
  gtk_widget_add_controller (widget, controller);
}

gboolean
grl_key_is_arrow (guint key, int *dx, int *dy)
{
  *dx = (key == GDK_KEY_Right || key == GDK_KEY_KP_Right)
        - (key == GDK_KEY_Left || key == GDK_KEY_KP_Left);
  *dy =
      (key == GDK_KEY_Down || key == GDK_KEY_KP_Down) - (key == GDK_KEY_Up || key == GDK_KEY_KP_Up);
  return *dx != 0 || *dy != 0;
}
