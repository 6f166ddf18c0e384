/* The design page's list: markers, or what a search finds. Its selection drives the view. */
#include "gtk/design/design-private.h"

#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

static GrlLocation
listed_at (GrlDesignPage *self, guint position)
{
  return position < self->listed->len ? g_array_index (self->listed, GrlLocation, position)
                                      : (GrlLocation){ 0 };
}

static void
set_up_row (GrlDesignPage *self, GtkListItem *item)
{
  GtkBox *row = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));

  gtk_widget_add_css_class (GTK_WIDGET (row), "location");
  gtk_box_append (row, GTK_WIDGET (grl_label_new ("", NULL)));
  gtk_box_append (row, GTK_WIDGET (grl_label_new ("", "detail")));
  gtk_list_item_set_child (item, GTK_WIDGET (row));
}

static void
fill_row (GrlDesignPage *self, GtkListItem *item)
{
  GtkWidget *row = gtk_list_item_get_child (item);
  GrlLocation location = listed_at (self, gtk_list_item_get_position (item));
  g_autofree char *title = grl_location_title (grl_design_page_land (self), location);
  g_autofree char *detail = grl_location_detail (grl_design_page_land (self), location);

  gtk_label_set_text (GTK_LABEL (gtk_widget_get_first_child (row)), title);
  gtk_label_set_text (GTK_LABEL (gtk_widget_get_last_child (row)), detail);
}

static char *
make_heading (GrlDesignPage *self, const char *query)
{
  guint count = self->markers->len;

  if (*query != '\0')
    return g_strdup (self->listed->len > 0 ? _ ("Matches")
                                           : _ ("No pin, net, instance or marker has this name"));
  if (grl_runner_is_busy (self->seeking))
    return g_strdup (self->sought == GRL_SOURCE_SCAN ? _ ("Scanning the design…")
                                                     : _ ("Checking the design…"));
  if (self->source == GRL_SOURCE_SCAN && count == 0)
    return g_strdup (_ ("The scan found no trouble. Pins are densest here:"));
  if (self->source == GRL_SOURCE_SCAN)
    return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u place found by the scan",
                                         "%u places found by the scan", count),
                            count);
  if (count == 0 && self->listed->len > 0)
    return g_strdup (_ ("No violations found. Pins are densest here:"));
  return grl_describe_markers (self->markers, self->source == GRL_SOURCE_REPORT);
}

void
grl_design_page_refresh_list (GrlDesignPage *self)
{
  g_autofree char *query = g_strstrip (g_strdup (gtk_editable_get_text (self->search)));
  g_autofree char *heading = NULL;

  g_clear_pointer (&self->listed, g_array_unref);
  self->listed = grl_locations_search (grl_design_page_land (self), query);
  heading = make_heading (self, query);
  gtk_label_set_text (self->list_heading, heading);
  gtk_widget_set_sensitive (self->check, !grl_runner_is_busy (self->seeking)
                                             || self->sought != GRL_SOURCE_CHECK);
  gtk_widget_set_sensitive (self->scan,
                            !grl_runner_is_busy (self->seeking) || self->sought != GRL_SOURCE_SCAN);
  gtk_single_selection_set_selected (self->selection, GTK_INVALID_LIST_POSITION);
  grl_count_model_set (self->rows, 0, 0);
  grl_count_model_set (self->rows, self->listed->len, 0);
  grl_design_page_select_chosen_row (self);
}

static gboolean
is_chosen (GrlDesignPage *self, GrlLocation location)
{
  return memcmp (&location, &self->chosen, sizeof location) == 0;
}

void
grl_design_page_select_chosen_row (GrlDesignPage *self)
{
  guint position = 0;

  while (position < self->listed->len && !is_chosen (self, listed_at (self, position)))
    position++;
  if (position == self->listed->len)
    position = GTK_INVALID_LIST_POSITION;
  else
    gtk_widget_activate_action (GTK_WIDGET (self->list), "list.scroll-to-item", "u", position);
  gtk_single_selection_set_selected (self->selection, position);
}

static void
on_row_selected (GrlDesignPage *self)
{
  GrlLocation location = listed_at (self, gtk_single_selection_get_selected (self->selection));

  if (location.kind != GRL_LOCATION_NONE && !is_chosen (self, location))
    grl_design_page_choose (self, location, TRUE);
}

static void
on_row_activated (GrlDesignPage *self, guint position)
{
  gtk_single_selection_set_selected (self->selection, position);
  grl_design_page_diagnose (self);
}

static void
on_query_changed (GrlDesignPage *self)
{
  gtk_stack_set_visible_child_name (self->tabs, "markers");
  grl_design_page_refresh_list (self);
}

static void
choose_best_match (GrlDesignPage *self)
{
  on_query_changed (self);
  if (self->listed->len == 0)
    return;
  grl_design_page_choose (self, listed_at (self, 0), TRUE);
  grl_design_page_select_chosen_row (self);
  gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
}

static void
stop_search (GrlDesignPage *self)
{
  gtk_editable_set_text (self->search, "");
  gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
}

void
grl_design_page_set_up_list (GrlDesignPage *self)
{
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();

  self->rows = grl_count_model_new ();
  gtk_single_selection_set_model (self->selection, G_LIST_MODEL (self->rows));
  grl_widget_watch (self, factory, "setup", set_up_row);
  grl_widget_watch (self, factory, "bind", fill_row);
  gtk_list_view_set_factory (self->list, factory);
  grl_widget_watch (self, self->selection, "notify::selected", on_row_selected);
  grl_widget_watch (self, self->list, "activate", on_row_activated);
  grl_widget_watch (self, self->search, "search-changed", on_query_changed);
  grl_widget_watch (self, self->search, "activate", choose_best_match);
  grl_widget_watch (self, self->search, "stop-search", stop_search);
  grl_design_page_refresh_list (self);
}
