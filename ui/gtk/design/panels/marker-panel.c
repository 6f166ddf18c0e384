#include "gtk/design/panels/panels.h"

#include "gtk/design/design-private.h"
#include "gtk/widgets/keys.h"
#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

struct _GrlMarkerPanel
{
  GtkBox parent;

  GrlDesignPage *page;

  GtkLabel *position;
  GtkBox *sections, *note_section;
  GtkWidget *card, *note;
};

G_DEFINE_FINAL_TYPE (GrlMarkerPanel, grl_marker_panel, GTK_TYPE_BOX)

static void
refresh (GrlMarkerPanel *self)
{
  GrlDesignPage *page = self->page;
  g_autofree char *position = NULL;

  if (page->explained == NULL || page->chosen.kind != GRL_LOCATION_MARKER
      || grl_design_page_is_going_on (page))
    return;
  position = g_strdup_printf (_ ("%d of %u"), grl_design_page_rank (page, page->chosen.index) + 1,
                              page->markers->len);
  grl_label_show (self->position, position);
  grl_marker_card_show (GRL_MARKER_CARD (self->card), page->explained);
  grl_note_view_show (GRL_NOTE_VIEW (self->note), grl_design_page_chosen_marker (page));
}

static void
write_note (GtkWidget *widget, const char *action, GVariant *parameter)
{
  gtk_widget_grab_focus (GRL_MARKER_PANEL (widget)->note);
  grl_widget_scroll_to (GRL_MARKER_PANEL (widget)->note);
}

GtkWidget *
grl_marker_panel_new (GrlDesignPage *page)
{
  GrlMarkerPanel *self = g_object_new (GRL_TYPE_MARKER_PANEL, NULL);

  self->page = page;
  self->note = grl_note_view_new (page->session);
  gtk_box_append (self->note_section, self->note);
  grl_keys_override (self->note, (const GrlKey[]){ { "Escape", "design.focus-canvas" }, { NULL } });
  self->card = grl_marker_card_new ();
  gtk_box_prepend (self->sections, self->card);
  grl_widget_watch (self, page, "changed", refresh);
  return GTK_WIDGET (self);
}

static void
grl_marker_panel_class_init (GrlMarkerPanelClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  gtk_widget_class_install_action (widget_class, "panel.note", NULL, write_note);
  gtk_widget_class_set_template_from_resource (widget_class, GRL_RESOURCE ("marker-panel.ui"));
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerPanel, position);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerPanel, sections);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerPanel, note_section);
}

static void
grl_marker_panel_init (GrlMarkerPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
