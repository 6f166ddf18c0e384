/* The markers that a change took away and brought. */
#include "gtk/design/panels/panels.h"

#include "gtk/design/design-private.h"
#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

#define MOST_ROWS 5 /* of each */
#define SPACING 6   /* pixels */

static void
go_there (GrlDesignPage *page, GObject *button)
{
  const GrlBox *box = g_object_get_data (button, "box");

  grl_picture_frame (grl_canvas_get_picture (page->canvas), grl_rect_from_box (*box));
  gtk_widget_queue_draw (GTK_WIDGET (page->canvas));
}

static GtkWidget *
new_row (GrlDesignPage *page, const GrlMarker *marker, gboolean went)
{
  g_autofree char *text = grl_marker_describe (marker, page->design_view->design->tech);
  g_autofree char *printable = grl_text_printable (text);
  GtkBox *line = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, SPACING));
  GtkWidget *icon = gtk_image_new_from_icon_name (went ? "gridlock-routable-symbolic"
                                                       : "gridlock-unroutable-symbolic");
  GtkLabel *label = grl_label_new (printable, NULL);
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "child", line, "has-frame", FALSE,
                                    "tooltip-text", printable, "focus-on-click", FALSE, NULL);

  g_object_set (label, "max-width-chars", 1, "hexpand", TRUE, NULL);
  grl_widget_set_name (icon, went ? _ ("Gone") : _ ("New"));
  gtk_widget_add_css_class (icon, went ? "success" : "error");
  gtk_widget_add_css_class (button, "marker-change");
  gtk_box_append (line, icon);
  gtk_box_append (line, GTK_WIDGET (label));
  g_object_set_data_full (G_OBJECT (button), "box", g_memdup2 (&marker->box, sizeof marker->box),
                          g_free);
  grl_widget_watch (page, button, "clicked", go_there);
  return button;
}

static void
add_rows (GtkBox *box, GrlDesignPage *page, const GArray *markers, gboolean went)
{
  g_autofree char *more = g_strdup_printf (_ ("and %u more"), markers->len - MOST_ROWS);

  for (guint i = 0; i < MIN (markers->len, MOST_ROWS); i++)
    gtk_box_append (box, new_row (page, grl_markers_at (markers, i), went));
  if (markers->len > MOST_ROWS)
    gtk_box_append (box, GTK_WIDGET (grl_label_new (more, "exceptions")));
}

void
grl_marker_changes_show (GtkBox *box, GrlDesignPage *page, const GArray *went, const GArray *came,
                         gboolean is_trial)
{
  g_autofree char *counts =
      g_strdup_printf (is_trial ? _ ("%u would go, and %u would come") : _ ("%u went, and %u came"),
                       went->len, came->len);

  grl_box_empty (box);
  gtk_box_append (box, GTK_WIDGET (grl_label_new (counts, NULL)));
  add_rows (box, page, came, FALSE);
  add_rows (box, page, went, TRUE);
}
