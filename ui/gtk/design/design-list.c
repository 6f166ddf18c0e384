/* The design page's list: the markers in their groups, or what a search finds. Its selection drives
 * the view. */
#include "gtk/design/design-private.h"

#include "design/before/alarm.h"
#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

#define MOST_UNFOLDED 100 /* markers; with more, their groups start folded */
#define SPACING 4         /* pixels */

/* The widgets of a row, which serves for a group and for anything else. */
typedef struct
{
  GtkWidget *fold, *tick, *note;
  GtkLabel *title, *detail, *count;
  gboolean is_filling;
} Row;

static Row *
row_of (GtkListItem *item)
{
  return g_object_get_data (G_OBJECT (item), "row");
}

static GrlLocation
listed_at (GrlDesignPage *self, guint position)
{
  return position < self->listed->len ? g_array_index (self->listed, GrlLocation, position)
                                      : (GrlLocation){ 0 };
}

static gboolean
is_searching (GrlDesignPage *self)
{
  const char *text = gtk_editable_get_text (self->search);

  return text[strspn (text, " \t")] != '\0';
}

static gboolean
is_folded (GrlDesignPage *self, int group)
{
  return (self->markers->len > MOST_UNFOLDED)
         != g_hash_table_contains (self->turned, grl_marker_groups_at (self->groups, group)->title);
}

static void
turn (GrlDesignPage *self, int group)
{
  const char *title = grl_marker_groups_at (self->groups, group)->title;

  if (!g_hash_table_remove (self->turned, title))
    g_hash_table_add (self->turned, g_strdup (title));
  grl_design_page_refresh_list (self);
}

static GrlLocation
location_of_child (GrlDesignPage *self, GObject *child)
{
  return listed_at (self, gtk_list_item_get_position (g_object_get_data (child, "item")));
}

static void
on_fold_clicked (GrlDesignPage *self, GObject *button)
{
  turn (self, location_of_child (self, button).index);
}

static void
on_ticked (GrlDesignPage *self, GObject *tick)
{
  if (row_of (g_object_get_data (tick, "item"))->is_filling)
    return;
  grl_design_session_set_state (
      self->session, grl_markers_at (self->markers, location_of_child (self, tick).index),
      gtk_check_button_get_active (GTK_CHECK_BUTTON (tick)) ? GRL_MARKER_TICKED : GRL_MARKER_OPEN);
}

/* Keys do what the buttons do, so Tab passes over them. */
static void
set_up_row (GrlDesignPage *self, GtkListItem *item)
{
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, SPACING));
  GtkBox *lines = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand",
                                TRUE, "valign", GTK_ALIGN_CENTER, NULL);
  Row row = {
    g_object_new (GTK_TYPE_BUTTON, "has-frame", FALSE, "can-focus", FALSE, "valign",
                  GTK_ALIGN_CENTER, NULL),
    g_object_new (GTK_TYPE_CHECK_BUTTON, "can-focus", FALSE, "valign", GTK_ALIGN_CENTER, NULL),
    gtk_image_new_from_icon_name ("document-edit-symbolic"),
    grl_label_new ("", "name"),
    grl_label_new ("", "detail"),
    GTK_LABEL (gtk_label_new ("")),
  };

  grl_widget_set_name (row.tick, _ ("Ticked"));
  grl_widget_set_name (row.note, _ ("Has a note"));
  gtk_widget_add_css_class (GTK_WIDGET (box), "location");
  gtk_widget_add_css_class (GTK_WIDGET (row.count), "detail");
  gtk_box_append (lines, GTK_WIDGET (row.title));
  gtk_box_append (lines, GTK_WIDGET (row.detail));
  gtk_box_append (box, row.fold);
  gtk_box_append (box, row.tick);
  gtk_box_append (box, GTK_WIDGET (lines));
  gtk_box_append (box, row.note);
  gtk_box_append (box, GTK_WIDGET (row.count));
  g_object_set_data (G_OBJECT (row.fold), "item", item);
  g_object_set_data (G_OBJECT (row.tick), "item", item);
  grl_widget_watch (self, row.fold, "clicked", on_fold_clicked);
  grl_widget_watch (self, row.tick, "toggled", on_ticked);
  g_object_set_data_full (G_OBJECT (item), "row", g_memdup2 (&row, sizeof row), g_free);
  gtk_list_item_set_child (item, GTK_WIDGET (box));
}

/* Under its cause, a marker need not repeat that. */
static void
fill_marker (GrlDesignPage *self, Row *row, GrlLocation location)
{
  const GrlMarker *marker = grl_markers_at (self->markers, location.index);
  GrlMarkerState state = grl_design_session_get_state (self->session, marker);
  const char *note = grl_design_session_get_note (self->session, marker);
  g_autofree char *nets = grl_location_detail (grl_design_page_land (self), location);
  g_autofree char *point = grl_location_point (grl_design_page_land (self), location);

  if (self->grouping == GRL_GROUP_BY_CAUSE && !is_searching (self))
    {
      grl_label_show (row->title, nets);
      grl_label_show (row->detail, point);
    }
  if (grl_design_page_doubts (self, marker))
    grl_label_show (row->detail, _ ("The check finds nothing here"));
  grl_label_show (row->count, state == GRL_MARKER_WAIVED ? _ ("waived") : NULL);
  grl_widget_set_class (gtk_widget_get_parent (row->tick), "waived", state == GRL_MARKER_WAIVED);
  gtk_widget_set_visible (row->note, *note != '\0');
  row->is_filling = TRUE;
  gtk_check_button_set_active (GTK_CHECK_BUTTON (row->tick), state == GRL_MARKER_TICKED);
  row->is_filling = FALSE;
}

static void
fill_group (GrlDesignPage *self, Row *row, int group)
{
  grl_label_show (row->detail, NULL);
  grl_label_show (row->count,
                  grl_number (grl_marker_groups_at (self->groups, group)->members->len).text);
  gtk_button_set_icon_name (GTK_BUTTON (row->fold),
                            is_folded (self, group) ? "pan-end-symbolic" : "pan-down-symbolic");
  grl_widget_set_name (row->fold, is_folded (self, group) ? _ ("Unfold") : _ ("Fold"));
}

static void
fill_row (GtkListItem *item, GrlDesignPage *self)
{
  Row *row = row_of (item);
  GtkWidget *box = gtk_list_item_get_child (item);
  GrlLocation location = listed_at (self, gtk_list_item_get_position (item));
  g_autofree char *title = grl_location_title (grl_design_page_land (self), location);
  g_autofree char *detail = grl_location_detail (grl_design_page_land (self), location);
  gboolean is_group = location.kind == GRL_LOCATION_GROUP;

  grl_label_show (row->title, title);
  grl_label_show (row->detail, detail);
  grl_label_show (row->count, NULL);
  g_object_set (row->title, "wrap", is_group, "wrap-mode", PANGO_WRAP_WORD_CHAR, "lines",
                is_group ? 2 : -1, NULL);
  gtk_widget_set_visible (row->fold, is_group);
  gtk_widget_set_visible (row->tick, location.kind == GRL_LOCATION_MARKER);
  gtk_widget_hide (row->note);
  grl_widget_set_class (box, "group", is_group);
  gtk_widget_remove_css_class (box, "waived");
  if (is_group)
    fill_group (self, row, location.index);
  else if (location.kind == GRL_LOCATION_MARKER)
    fill_marker (self, row, location);
}

static void
bind_row (GrlDesignPage *self, GtkListItem *item)
{
  g_ptr_array_add (self->items, item);
  fill_row (item, self);
}

static void
unbind_row (GrlDesignPage *self, GtkListItem *item)
{
  g_ptr_array_remove_fast (self->items, item);
}

static char *
make_heading (GrlDesignPage *self)
{
  const GrlFindings *findings = grl_design_session_get_findings (self->session);
  guint count = self->markers->len;

  if (is_searching (self))
    return g_strdup (self->listed->len > 0 ? _ ("Matches")
                                           : _ ("No pin, net, instance or marker has this name"));
  if (grl_runner_is_busy (self->scanning))
    return g_strdup (_ ("Scanning the design…"));
  if (self->source == GRL_SOURCE_CHECK
      && grl_design_session_get_last_markers (self->session) == NULL)
    return g_strdup (grl_design_session_is_busy (self->session) ? _ ("Checking the design…")
                                                                : _ ("Not checked"));
  if (self->source == GRL_SOURCE_SCAN && count == 0)
    return g_strdup (self->listed->len > 0 ? _ ("The scan found no trouble. Pins are densest here:")
                                           : _ ("The scan found no trouble"));
  if (self->source == GRL_SOURCE_SCAN)
    return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u place found by the scan",
                                         "%u places found by the scan", count),
                            count);
  if (count == 0 && self->listed->len > 0)
    return g_strdup (_ ("Nothing found before routing. Pins are densest here:"));
  if (self->source == GRL_SOURCE_CHECK && findings != NULL && findings->alarms->len > 0
      && findings->violations->len == 0)
    return grl_describe_alarms (findings->alarms);
  return grl_describe_markers (self->markers, self->source == GRL_SOURCE_REPORT);
}

static void
refresh_rows (GrlDesignPage *self)
{
  g_autofree char *heading = make_heading (self);

  grl_label_show (self->list_heading, heading);
  gtk_widget_set_visible (self->groupings, self->markers->len > 1 && !is_searching (self));
  gtk_widget_set_visible (self->report, grl_design_session_get_reported (self->session)->len > 0);
  g_ptr_array_foreach (self->items, (GFunc) fill_row, self);
}

static GArray *
list_groups (GrlDesignPage *self)
{
  GArray *listed = g_array_new (FALSE, FALSE, sizeof (GrlLocation));

  for (int group = 0; group < (int) self->groups->len; group++)
    {
      const GArray *members = grl_marker_groups_at (self->groups, group)->members;
      int count = is_folded (self, group) ? 0 : grl_ints_len (members);

      g_array_append_vals (listed, &(GrlLocation){ GRL_LOCATION_GROUP, group }, 1);
      for (int i = 0; i < count; i++)
        g_array_append_vals (listed,
                             &(GrlLocation){ GRL_LOCATION_MARKER, grl_ints_at (members, i) }, 1);
    }
  return listed;
}

static gboolean
is_chosen (GrlDesignPage *self, GrlLocation location)
{
  return memcmp (&location, &self->chosen, sizeof location) == 0;
}

static guint
find_chosen_row (GrlDesignPage *self)
{
  for (guint position = 0; position < self->listed->len; position++)
    if (is_chosen (self, listed_at (self, position)))
      return position;
  return GTK_INVALID_LIST_POSITION;
}

/* The rows stay and are filled again, so that the list keeps its place and its focus. */
void
grl_design_page_refresh_list (GrlDesignPage *self)
{
  g_autofree char *query = g_strstrip (g_strdup (gtk_editable_get_text (self->search)));
  gboolean is_known = self->source == GRL_SOURCE_SCAN
                          ? !grl_runner_is_busy (self->scanning)
                          : self->source == GRL_SOURCE_REPORT
                                || grl_design_session_get_last_markers (self->session) != NULL;

  g_clear_pointer (&self->listed, g_array_unref);
  self->listed = *query == '\0'
                         && (self->markers->len > 0 || !is_known
                             || grl_design_is_routed (self->design_view->design))
                     ? list_groups (self)
                     : grl_locations_search (grl_design_page_land (self), query);
  gtk_single_selection_set_selected (self->selection, GTK_INVALID_LIST_POSITION);
  grl_count_model_set (self->rows, self->listed->len, G_MAXUINT);
  gtk_single_selection_set_selected (self->selection, find_chosen_row (self));
  refresh_rows (self);
}

/* Upwards, the first of a group brings its heading along. */
static void
scroll_to_row (GrlDesignPage *self, guint position)
{
  GtkAdjustment *scroll = gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (self->list));
  double middle = gtk_adjustment_get_value (scroll) + gtk_adjustment_get_page_size (scroll) / 2;

  if (position > 0 && listed_at (self, position - 1).kind == GRL_LOCATION_GROUP
      && position * gtk_adjustment_get_upper (scroll) < middle * self->listed->len)
    position--;
  gtk_widget_activate_action (GTK_WIDGET (self->list), "list.scroll-to-item", "u", position);
}

void
grl_design_page_select_chosen_row (GrlDesignPage *self)
{
  guint position;

  for (int group = 0; self->chosen.kind == GRL_LOCATION_MARKER && group < (int) self->groups->len;
       group++)
    if (is_folded (self, group)
        && grl_ints_contain (grl_marker_groups_at (self->groups, group)->members,
                             self->chosen.index))
      turn (self, group);
  position = find_chosen_row (self);
  if (position != GTK_INVALID_LIST_POSITION)
    scroll_to_row (self, position);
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
  if (self->chosen.kind == GRL_LOCATION_GROUP)
    turn (self, self->chosen.index);
  else
    grl_design_page_open_chosen (self);
}

static void
on_query_changed (GrlDesignPage *self)
{
  grl_design_page_refresh_list (self);
  grl_design_page_select_chosen_row (self);
}

static void
choose_best_match (GrlDesignPage *self)
{
  grl_design_page_refresh_list (self);
  if (self->listed->len == 0)
    return;
  grl_design_page_choose (self, listed_at (self, 0), TRUE);
  gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
}

static void
stop_search (GrlDesignPage *self)
{
  gtk_editable_set_text (self->search, "");
  gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
}

/* A stack hands the focus to the first widget that takes it, where an entry would eat the keys. */
static void
keep_focus_from_search (GrlDesignPage *self)
{
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (GTK_WIDGET (self)));

  if (focus != NULL && gtk_widget_is_ancestor (focus, GTK_WIDGET (self->search)))
    gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
}

void
grl_design_page_set_up_list (GrlDesignPage *self)
{
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();

  self->rows = grl_count_model_new ();
  self->items = g_ptr_array_new ();
  self->turned = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  gtk_single_selection_set_model (self->selection, G_LIST_MODEL (self->rows));
  grl_widget_watch (self, factory, "setup", set_up_row);
  grl_widget_watch (self, factory, "bind", bind_row);
  grl_widget_watch (self, factory, "unbind", unbind_row);
  gtk_list_view_set_factory (self->list, factory);
  grl_design_page_refresh_list (self);
  grl_widget_watch (self, self->selection, "notify::selected", on_row_selected);
  grl_widget_watch (self, self->list, "activate", on_row_activated);
  grl_widget_watch (self, self->search, "search-changed", on_query_changed);
  grl_widget_watch (self, self->search, "activate", choose_best_match);
  grl_widget_watch (self, self->search, "stop-search", stop_search);
  grl_widget_watch (self, self->tabs, "notify::visible-child", keep_focus_from_search);
  grl_widget_watch (self, self->session, "changed", refresh_rows);
}
