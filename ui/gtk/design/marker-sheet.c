#include "gtk/design/marker-sheet.h"

#include "gtk/design/design-private.h"
#include "gtk/design/panels/panels.h"
#include "gtk/widgets/keys.h"
#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

struct _GrlMarkerSheet
{
  GtkBox parent;

  GrlDesignPage *page;
  GrlDesignPlace *place;
  GrlDesignView *view;     /* its own, since the page's looks elsewhere; NULL until it is shown */
  GrlMarkerView *pictures; /* NULL once the marker is gone */

  GrlCanvas *canvas, *after_canvas;
  GtkBox *before_side, *after_side, *sections;
  GtkLabel *after_heading;
  GtkWidget *card, *gone;
};

G_DEFINE_FINAL_TYPE (GrlMarkerSheet, grl_marker_sheet, GTK_TYPE_BOX)

GrlCanvas *
grl_marker_sheet_get_canvas (GrlMarkerSheet *self)
{
  return self->canvas;
}

static GrlCamera *
camera_of (GrlCanvas *canvas)
{
  return grl_picture_get_camera (grl_canvas_get_picture (canvas));
}

/* The view follows the fix unless the user has moved it. */
static void
draw (GrlMarkerSheet *self, const GrlOffence *offence)
{
  const GrlDesign *design = grl_design_session_get_design (self->page->session);
  gboolean is_first = self->view == NULL;
  g_autoptr (GrlMarkerView) pictures = NULL;

  if (is_first || self->view->design != design)
    {
      g_clear_pointer (&self->view, grl_design_view_free);
      self->view = grl_design_view_new_edited (self->page->design_view, design);
      grl_canvas_set_scene (self->canvas, self->view->map);
    }
  pictures = grl_marker_view_new (
      self->view, design, grl_design_session_get_findings (self->page->session),
      grl_design_place_get_marker (self->place), offence, grl_design_place_get_fix (self->place));
  if (is_first
      || (offence->markers->len > 0 && !grl_rect_is_empty (camera_of (self->canvas)->framed)))
    grl_marker_view_frame (pictures, camera_of (self->canvas));
  g_clear_pointer (&self->pictures, grl_marker_view_free);
  if (!grl_design_place_is_cleared (self->place))
    self->pictures = g_steal_pointer (&pictures);
  gtk_widget_queue_draw (GTK_WIDGET (self->canvas));
  gtk_widget_queue_draw (GTK_WIDGET (self->after_canvas));
}

static void
refresh (GrlMarkerSheet *self)
{
  const GrlOffence *offence;
  gboolean has_fix, is_gone;

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  offence = grl_design_place_get_offence (self->place);
  has_fix = grl_design_place_get_fix (self->place) != NULL;
  is_gone = grl_design_place_is_cleared (self->place);
  draw (self, offence);
  grl_marker_card_show (GRL_MARKER_CARD (self->card), self->place);
  gtk_widget_set_visible (self->card, !is_gone);
  gtk_widget_set_visible (self->gone, is_gone);
  gtk_widget_set_visible (GTK_WIDGET (self->after_side),
                          has_fix || (!is_gone && grl_design_place_is_busy (self->place)));
  gtk_label_set_text (self->after_heading, has_fix ? _ ("With the Fix") : _ ("Looking for a Fix…"));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "sheet.apply", has_fix);
}

static void
on_painting (GrlMarkerSheet *self)
{
  if (self->view != NULL)
    grl_marker_view_aim (self->pictures, self->view, grl_canvas_get_picture (self->canvas),
                         self->page->drawn);
}

static void
on_painting_fix (GrlMarkerSheet *self)
{
  grl_marker_view_aim_after (self->pictures, grl_canvas_get_picture (self->after_canvas),
                             camera_of (self->canvas));
}

static void
on_fix_moved (GrlMarkerSheet *self)
{
  if (self->pictures != NULL && self->pictures->after != NULL)
    grl_camera_look_as (camera_of (self->canvas), camera_of (self->after_canvas));
  gtk_widget_queue_draw (GTK_WIDGET (self->canvas));
}

static void
apply (GtkWidget *widget, const char *action, GVariant *parameter)
{
  GrlMarkerSheet *self = GRL_MARKER_SHEET (widget);

  grl_design_page_apply (self->page, grl_design_place_get_fix (self->place));
}

static void
step_fix (GtkWidget *widget, const char *action, GVariant *way)
{
  grl_design_place_step_fix (GRL_MARKER_SHEET (widget)->place,
                             g_str_equal (g_variant_get_string (way, NULL), "next") ? 1 : -1);
}

GtkWidget *
grl_marker_sheet_new (GrlDesignPage *page, GrlDesignPlace *place)
{
  static const GrlKey keys[] = {
    { "<Control>Return|<Control>KP_Enter|a", "sheet.apply" },
    { "period", "sheet.step-fix", "next" },
    { "comma", "sheet.step-fix", "previous" },
    { NULL },
  };
  GrlMarkerSheet *self = g_object_new (GRL_TYPE_MARKER_SHEET, NULL);

  self->page = page;
  self->place = g_object_ref (place);
  self->card = grl_marker_card_new ();
  gtk_box_append (self->sections, self->card);
  self->canvas = grl_design_canvas_add (self->before_side, "marker-canvas", _ ("The marker"));
  self->after_canvas =
      grl_design_canvas_add (self->after_side, "marker-fix-canvas", _ ("The design with the fix"));
  grl_canvas_follow (self->canvas, page->canvas);
  grl_canvas_follow (self->after_canvas, page->canvas);
  grl_widget_watch (self, self->canvas, "painting", on_painting);
  grl_widget_watch (self, self->after_canvas, "painting", on_painting_fix);
  grl_widget_watch (self, self->after_canvas, "moved", on_fix_moved);
  grl_widget_watch (self->after_canvas, self->canvas, "moved", gtk_widget_queue_draw);
  grl_widget_watch (self, place, "changed", refresh);
  grl_widget_watch (self, page->session, "checked", refresh);
  g_signal_connect_after (self, "map", G_CALLBACK (refresh), NULL);
  grl_keys_add (GTK_WIDGET (self), keys);
  return GTK_WIDGET (self);
}

static void
finalize (GObject *object)
{
  GrlMarkerSheet *self = GRL_MARKER_SHEET (object);

  g_clear_pointer (&self->pictures, grl_marker_view_free);
  g_clear_pointer (&self->view, grl_design_view_free);
  g_object_unref (self->place);
  G_OBJECT_CLASS (grl_marker_sheet_parent_class)->finalize (object);
}

static void
grl_marker_sheet_class_init (GrlMarkerSheetClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = finalize;
  gtk_widget_class_install_action (widget_class, "sheet.apply", NULL, apply);
  gtk_widget_class_install_action (widget_class, "sheet.step-fix", "s", step_fix);
  gtk_widget_class_set_template_from_resource (widget_class, GRL_RESOURCE ("marker-sheet.ui"));
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerSheet, before_side);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerSheet, after_side);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerSheet, after_heading);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerSheet, sections);
  gtk_widget_class_bind_template_child (widget_class, GrlMarkerSheet, gone);
}

static void
grl_marker_sheet_init (GrlMarkerSheet *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
