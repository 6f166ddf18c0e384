/* What is chosen on the design page. A marker is explained on the canvas, and one of its fixes is
 * shown beside it. */
#include "gtk/design/design-private.h"

#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

#define SURROUNDING_TRACKS 16 /* across the view of a small location that is no marker */

const GrlDesignFix *
grl_design_page_get_fix (GrlDesignPage *self)
{
  return self->explained != NULL ? grl_design_place_get_fix (self->explained) : NULL;
}

GArray *
grl_design_page_list_chosen (GrlDesignPage *self)
{
  GArray *markers;

  if (self->chosen.kind == GRL_LOCATION_GROUP)
    return grl_marker_group_list (grl_marker_groups_at (self->groups, self->chosen.index),
                                  self->markers);
  markers = grl_markers_new ();
  if (self->chosen.kind == GRL_LOCATION_MARKER)
    grl_markers_add_copy (markers, grl_design_page_chosen_marker (self));
  return markers;
}

void
grl_design_page_drop_explanation (GrlDesignPage *self)
{
  if (self->explained != NULL)
    g_signal_handlers_disconnect_by_data (self->explained, self);
  g_clear_object (&self->explained);
  g_clear_pointer (&self->explanation, grl_marker_view_free);
}

static void
frame (GrlDesignPage *self, GrlBox box)
{
  grl_picture_frame (grl_canvas_get_picture (self->canvas), grl_rect_from_box (box));
  gtk_widget_queue_draw (GTK_WIDGET (self->canvas));
}

/* The second side holds its place during the search, so that the picture does not jump from one
 * marker to the next. The view follows the fix unless the user has moved it. */
void
grl_design_page_draw_choice (GrlDesignPage *self)
{
  GrlCamera *camera = grl_picture_get_camera (grl_canvas_get_picture (self->canvas));
  const GrlDesignFix *fix = grl_design_page_get_fix (self);
  gboolean compares = self->explained != NULL && grl_design_page_is_on (self, "compare")
                      && (fix != NULL || grl_design_place_is_busy (self->explained));

  g_clear_pointer (&self->explanation, grl_marker_view_free);
  gtk_widget_set_visible (GTK_WIDGET (self->after_side), compares);
  gtk_label_set_text (self->after_heading,
                      fix != NULL ? _ ("With the Fix") : _ ("Looking for a Fix…"));
  gtk_widget_queue_draw (GTK_WIDGET (self->canvas));
  gtk_widget_queue_draw (GTK_WIDGET (self->after_canvas));
  if (self->explained == NULL)
    return;
  self->explanation =
      grl_marker_view_new (self->design_view, grl_design_session_get_design (self->session),
                           grl_design_session_get_findings (self->session),
                           grl_design_place_get_marker (self->explained),
                           grl_design_place_get_offence (self->explained), compares ? fix : NULL);
  if (self->follows_fix && !grl_rect_is_empty (camera->framed))
    grl_marker_view_frame (self->explanation, camera);
}

/* Between Apply and the check that leads on to the next marker, the pictures hold still. */
static void
on_diagnosed (GrlDesignPage *self)
{
  if (!grl_design_page_is_going_on (self))
    grl_design_page_draw_choice (self);
  grl_design_page_changed (self);
}

static gboolean
explains (GrlDesignPage *self, const GrlMarker *marker)
{
  const GrlTech *tech = self->design_view->design->tech;
  g_autofree char *key = NULL, *explained = NULL;

  if (self->explained == NULL || marker == NULL)
    return FALSE;
  key = grl_marker_key (marker, tech);
  explained = grl_marker_key (grl_design_place_get_marker (self->explained), tech);
  return g_str_equal (key, explained);
}

/* What a scan lists is no violation: it is an alarm, or else the window that the scan solved. */
const GrlMarker *
grl_design_page_chosen_finding (GrlDesignPage *self)
{
  const GrlMarker *marker = grl_design_page_chosen_marker (self);
  const GrlFindings *findings = grl_design_session_get_findings (self->session);

  if (marker == NULL || self->source != GRL_SOURCE_SCAN)
    return marker;
  return findings != NULL && grl_findings_search (findings->markers, marker) != GRL_NONE ? marker
                                                                                         : NULL;
}

static void
explain (GrlDesignPage *self)
{
  const GrlMarker *marker = grl_design_page_chosen_finding (self);

  if (explains (self, marker))
    return;
  grl_design_page_drop_explanation (self);
  if (marker == NULL)
    return;
  self->explained = grl_design_session_glance_at (self->session, marker);
  grl_design_place_keep (self->explained, GRL_PLACE_KEEPS_DIAGNOSIS);
  grl_widget_watch (self, self->explained, "changed", on_diagnosed);
}

void
grl_design_page_choose (GrlDesignPage *self, GrlLocation location, gboolean to_frame)
{
  GrlBox box = grl_location_box (grl_design_page_land (self), location);

  self->chosen = location;
  g_clear_pointer (&self->outline, grl_scene_unref);
  self->outline = grl_location_draw (grl_design_page_land (self), location);
  explain (self);
  self->follows_fix = self->explained != NULL && (to_frame || self->follows_fix);
  if (to_frame && !grl_box_is_empty (box))
    frame (self, grl_design_box_around (self->design_view->design, box, SURROUNDING_TRACKS));
  if (self->explained != NULL || location.kind == GRL_LOCATION_GROUP)
    gtk_stack_set_visible_child_name (self->sides, "fix");
  grl_design_page_draw_choice (self);
  grl_design_page_select_chosen_row (self);
  grl_design_page_changed (self);
}
