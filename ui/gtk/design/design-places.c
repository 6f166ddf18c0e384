/* The tabs of the design page: the whole design, and then the places that its session has open. */
#include "gtk/design/design-private.h"

#include "gtk/design/place-tab.h"
#include "gtk/widgets/keys.h"
#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

#define MOST_TITLE_CHARS 30

static GrlPlaceTab *
tab_at (GrlDesignPage *self, int position)
{
  GtkWidget *page = gtk_notebook_get_nth_page (self->notebook, position);

  return GRL_IS_PLACE_TAB (page) ? GRL_PLACE_TAB (page) : NULL;
}

static GrlPlaceTab *
tab_in_front (GrlDesignPage *self)
{
  return tab_at (self, gtk_notebook_get_current_page (self->notebook));
}

/* 0 if it has no tab. */
static int
find_tab (GrlDesignPage *self, GrlDesignPlace *place)
{
  int position = gtk_notebook_get_n_pages (self->notebook) - 1;

  while (position > 0 && grl_place_tab_get_place (tab_at (self, position)) != place)
    position--;
  return position;
}

static GrlFront
get_front (GrlDesignPage *self)
{
  return tab_in_front (self) != NULL ? grl_place_tab_get_front (tab_in_front (self))
                                     : (GrlFront){ self->canvas };
}

static void
refresh_front (GrlDesignPage *self)
{
  GAction *close = g_action_map_lookup_action (G_ACTION_MAP (self->actions), "close-tab");

  g_simple_action_set_enabled (G_SIMPLE_ACTION (close), tab_in_front (self) != NULL);
  grl_widget_set_class (self->work, "below-tools", tab_in_front (self) != NULL);
  if (gtk_widget_get_root (GTK_WIDGET (self)) != NULL)
    grl_window_set_front (grl_window_of (self), GTK_WIDGET (self), get_front (self));
}

static void
on_switched (GrlDesignPage *self)
{
  refresh_front (self);
  if (get_front (self).canvas != NULL)
    gtk_widget_grab_focus (GTK_WIDGET (get_front (self).canvas));
}

static void
close_place (GrlDesignPage *self, GObject *button)
{
  grl_design_session_close_place (self->session, g_object_get_data (button, "place"));
}

static GtkWidget *
new_tab_label (GrlDesignPage *self, GrlDesignPlace *place)
{
  const GrlMarker *marker = grl_design_place_get_marker (place);
  g_autofree char *nets = marker != NULL ? g_strjoinv (", ", marker->nets) : g_strdup ("");
  g_autofree char *whole =
      g_strconcat (grl_design_place_get_title (place), *nets != '\0' ? ": " : "", nets, NULL);
  g_autofree char *title = grl_text_printable (whole);
  GtkBox *box = g_object_new (GTK_TYPE_BOX, "tooltip-text", title, NULL);
  GtkLabel *label = grl_label_new (title, NULL);
  GtkWidget *close = g_object_new (GTK_TYPE_BUTTON, "name", "close-tab", "icon-name",
                                   "window-close-symbolic", "has-frame", FALSE, "can-focus", FALSE,
                                   "tooltip-text", _ ("Close the Tab (Ctrl+W)"), NULL);

  /* A tab gets its least width, and one in characters is too little for wide letters. */
  if (g_utf8_strlen (title, -1) <= MOST_TITLE_CHARS)
    gtk_label_set_ellipsize (label, PANGO_ELLIPSIZE_NONE);
  else
    gtk_label_set_width_chars (label, MOST_TITLE_CHARS);
  gtk_label_set_max_width_chars (label, MOST_TITLE_CHARS);
  grl_widget_set_name (box, title);
  grl_widget_set_name (close, _ ("Close the Tab"));
  g_object_set_data (G_OBJECT (close), "place", place);
  grl_widget_watch (self, close, "clicked", close_place);
  gtk_box_append (box, GTK_WIDGET (label));
  gtk_box_append (box, close);
  return GTK_WIDGET (box);
}

static void
rename_tab (GrlDesignPage *self, GrlDesignPlace *place)
{
  GrlPlaceTab *tab = tab_at (self, find_tab (self, place));

  if (tab != NULL)
    gtk_notebook_set_tab_label (self->notebook, GTK_WIDGET (tab), new_tab_label (self, place));
}

/* Closing the tab in front leads back to the whole design. */
static void
follow_places (GrlDesignPage *self)
{
  GPtrArray *places = (GPtrArray *) grl_design_session_get_places (self->session);

  for (int i = gtk_notebook_get_n_pages (self->notebook) - 1; i > 0; i--)
    if (!g_ptr_array_find (places, grl_place_tab_get_place (tab_at (self, i)), NULL))
      {
        if (i == gtk_notebook_get_current_page (self->notebook))
          gtk_notebook_set_current_page (self->notebook, 0);
        gtk_notebook_remove_page (self->notebook, i);
      }
  for (guint i = 0; i < places->len; i++)
    if (find_tab (self, places->pdata[i]) == 0)
      {
        GtkWidget *tab = grl_place_tab_new (self, places->pdata[i]);

        grl_widget_watch (self, tab, "changed", refresh_front);
        grl_widget_watch (self, places->pdata[i], "resized", rename_tab);
        gtk_notebook_append_page (self->notebook, tab, new_tab_label (self, places->pdata[i]));
      }
  gtk_notebook_set_show_tabs (self->notebook, places->len > 0);
}

/* In a design without wires, a scan's marker is the window that the scan solved. */
void
grl_design_page_open_chosen (GrlDesignPage *self)
{
  const GrlDesign *design = self->design_view->design;
  const GrlMarker *marker = grl_design_page_chosen_marker (self);
  GrlLand land = grl_design_page_land (self);
  GrlBox box = grl_location_box (land, self->chosen);
  gboolean is_area = self->chosen.kind == GRL_LOCATION_BOX
                     || self->chosen.kind == GRL_LOCATION_SQUARE
                     || (marker != NULL && !grl_design_is_routed (design));
  g_autofree char *title =
      is_area && marker == NULL ? NULL : grl_location_title (land, self->chosen);
  GrlDesignPlace *place;

  if (grl_box_is_empty (box))
    return;
  if (grl_design_page_chosen_finding (self) != NULL)
    place = grl_design_session_open_marker (self->session, marker);
  else
    place = grl_design_session_open_box (self->session, title,
                                         is_area ? box : grl_design_place_surround (design, box));
  gtk_notebook_set_current_page (self->notebook, find_tab (self, place));
}

static void
close_tab (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  GrlDesignPage *self = data;

  grl_design_session_close_place (self->session, grl_place_tab_get_place (tab_in_front (self)));
}

static void
switch_tab (GSimpleAction *action, GVariant *way, gpointer data)
{
  GtkNotebook *notebook = GRL_DESIGN_PAGE (data)->notebook;
  int count = gtk_notebook_get_n_pages (notebook),
      position = gtk_notebook_get_current_page (notebook);
  const char *name = g_variant_get_string (way, NULL);

  position += g_str_equal (name, "next") ? 1 : g_str_equal (name, "first") ? -position : count - 1;
  gtk_notebook_set_current_page (notebook, position % count);
}

void
grl_design_page_set_up_places (GrlDesignPage *self)
{
  static const GActionEntry entries[] = { { "close-tab", close_tab }, { "tab", switch_tab, "s" } };
  static const GrlKey keys[] = {
    { "<Control>w", "design.close-tab" },
    { "<Control>Page_Down", "design.tab", "next" },
    { "<Control>Page_Up", "design.tab", "previous" },
    { "<Alt>Home", "design.tab", "first" },
    { NULL },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (self->actions), entries, G_N_ELEMENTS (entries),
                                   self);
  grl_keys_override (GTK_WIDGET (self), keys);
  grl_widget_watch (self, self->session, "places-changed", follow_places);
  grl_widget_watch (self, self->notebook, "notify::page", on_switched);
  follow_places (self);
  refresh_front (self);
}
