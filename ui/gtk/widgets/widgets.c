#include "gtk/widgets/widgets.h"

#include "gridlock.h"

void
grl_widget_set_class (gpointer widget, const char *css_class, gboolean wanted)
{
  if (wanted)
    gtk_widget_add_css_class (widget, css_class);
  else
    gtk_widget_remove_css_class (widget, css_class);
}

void
grl_widget_set_name (gpointer widget, const char *name)
{
  gtk_accessible_update_property (widget, GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

GtkLabel *
grl_label_new (const char *text, const char *css_class)
{
  GtkLabel *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "ellipsize",
                                  PANGO_ELLIPSIZE_END, NULL);

  if (css_class != NULL)
    gtk_widget_add_css_class (GTK_WIDGET (label), css_class);
  return label;
}

void
grl_label_show (GtkLabel *label, const char *text)
{
  text = text != NULL ? text : "";
  if (g_strcmp0 (text, gtk_label_get_text (label)) != 0)
    gtk_label_set_text (label, text);
  gtk_widget_set_visible (GTK_WIDGET (label), *text != '\0');
}

static void
set_up_short_name (GtkListItemFactory *factory, GtkListItem *item)
{
  gtk_list_item_set_child (item, g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize",
                                               PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", 1,
                                               "hexpand", TRUE, NULL));
}

static void
bind_short_name (GtkListItemFactory *factory, GtkListItem *item)
{
  gtk_label_set_text (GTK_LABEL (gtk_list_item_get_child (item)),
                      gtk_string_object_get_string (gtk_list_item_get_item (item)));
}

void
grl_drop_down_let_shrink (GtkDropDown *list)
{
  g_autoptr (GtkListItemFactory) usual = g_object_ref (gtk_drop_down_get_factory (list));
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();

  g_signal_connect (factory, "setup", G_CALLBACK (set_up_short_name), NULL);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_short_name), NULL);
  gtk_drop_down_set_factory (list, factory);
  gtk_drop_down_set_list_factory (list, usual);
}

void
grl_box_empty (GtkBox *box)
{
  for (GtkWidget *child; (child = gtk_widget_get_first_child (GTK_WIDGET (box))) != NULL;)
    gtk_box_remove (box, child);
}

void
grl_list_box_empty (GtkListBox *list)
{
  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index (list, 0)) != NULL;)
    gtk_list_box_remove (list, GTK_WIDGET (row));
}

/* A tick comes before its frame's layout, so this takes the second. */
static gboolean
scroll_on_second_tick (GtkWidget *widget, GdkFrameClock *clock, gpointer n_ticks)
{
  GtkWidget *scrolled = gtk_widget_get_ancestor (widget, GTK_TYPE_SCROLLED_WINDOW);
  graphene_rect_t bounds;
  GtkAdjustment *adjustment;
  double top;

  if (++*(int *) n_ticks < 2)
    return G_SOURCE_CONTINUE;
  if (scrolled == NULL || !gtk_widget_compute_bounds (widget, scrolled, &bounds))
    return G_SOURCE_REMOVE;
  adjustment = gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (scrolled));
  top = gtk_adjustment_get_value (adjustment) + bounds.origin.y;
  gtk_adjustment_clamp_page (adjustment, top, top + bounds.size.height);
  return G_SOURCE_REMOVE;
}

void
grl_widget_scroll_to (GtkWidget *widget)
{
  gtk_widget_add_tick_callback (widget, scroll_on_second_tick, g_new0 (int, 1), g_free);
}

GtkWidget *
grl_spinner_spin_while_shown (GtkWidget *spinner)
{
  g_signal_connect (spinner, "map", G_CALLBACK (gtk_spinner_start), NULL);
  g_signal_connect (spinner, "unmap", G_CALLBACK (gtk_spinner_stop), NULL);
  return spinner;
}

AdwMessageDialog *
grl_dialog_new (gpointer parent, const char *heading, const char *body)
{
  g_autofree char *printable = grl_text_printable (body);
  GtkWidget *dialog = adw_message_dialog_new (parent, heading, printable);

  gtk_window_set_title (GTK_WINDOW (dialog), heading);
  return ADW_MESSAGE_DIALOG (dialog);
}

void
grl_menu_append_name (GMenu *menu, const char *name, const char *action, GVariant *target)
{
  g_autoptr (GString) label = g_string_new (name);
  g_autoptr (GMenuItem) item = NULL;

  /* In a menu, one underscore would mark a mnemonic. */
  g_string_replace (label, "_", "__", 0);
  item = g_menu_item_new (label->str, NULL);
  g_menu_item_set_action_and_target_value (item, action, target);
  g_menu_append_item (menu, item);
}

void
grl_menu_append_file (GMenu *menu, const char *path, const char *action)
{
  g_autofree char *name = g_filename_display_basename (path);

  grl_menu_append_name (menu, name, action, g_variant_new_bytestring (path));
}
