/* What is chosen on the design page. A marker is explained on the canvas, and one of its fixes is
 * shown beside it. */
#include "gtk/design/design-private.h"

#include "gtk/widgets/widgets.h"
#include "scene/draw/draw-before.h"
#include "scene/draw/draw-marker.h"

#include <glib/gi18n-lib.h>

#define SURROUNDING_TRACKS 16 /* across the view of a small location that is no marker */

/* Round a marker and its fix, and across them at the least. */
#define MARGIN_PITCHES 1.2
#define LEAST_PITCHES 5

const GrlMarkerDiagnosis *
grl_design_page_get_diagnosis (GrlDesignPage *self)
{
  return self->explained != NULL ? grl_design_place_get_diagnosis (self->explained) : NULL;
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

static void
set_fix (GrlDesignPage *self, const GrlDesignFix *fix)
{
  g_autoptr (GrlDesignFix) old = self->fix;

  self->fix = fix != NULL ? grl_design_fix_ref (fix) : NULL;
}

void
grl_design_page_drop_explanation (GrlDesignPage *self)
{
  if (self->explained != NULL)
    g_signal_handlers_disconnect_by_data (self->explained, self);
  g_clear_object (&self->explained);
  g_clear_pointer (&self->explanation, grl_scene_unref);
  g_clear_pointer (&self->after_view, grl_design_view_free);
  set_fix (self, NULL);
  self->fix_was_picked = FALSE;
}

static void
frame (GrlDesignPage *self, GrlBox box)
{
  grl_picture_frame (grl_canvas_get_picture (self->canvas), grl_rect_from_box (box));
  gtk_widget_queue_draw (GTK_WIDGET (self->canvas));
}

/* Two pictures may have little room each, and the camera does not go too close in a large one. */
static void
frame_closely (GrlDesignPage *self, GrlBox box)
{
  GrlCamera *camera = grl_picture_get_camera (grl_canvas_get_picture (self->canvas));
  double lacking = LEAST_PITCHES * camera->pitch - MAX (grl_box_width (box), grl_box_height (box));

  grl_camera_frame (camera, grl_rect_grow (grl_rect_from_box (box),
                                           MAX (MARGIN_PITCHES * camera->pitch, lacking / 2)));
}

/* Gives the box around the marker and what changes. */
static GrlBox
draw_fix (GrlDesignPage *self, const GrlMarker *marker, const GrlOffence *offence)
{
  g_auto (GrlFixPictures) pictures =
      grl_draw_design_fix (self->design_view->map, grl_design_session_get_design (self->session),
                           marker, offence, self->fix);

  self->explanation = grl_scene_ref (pictures.before);
  self->idle_layers =
      grl_scene_find_idle_layers (pictures.before) & grl_scene_find_idle_layers (pictures.after);
  self->after_view = grl_design_view_new_edited (self->design_view, self->fix->design);
  grl_canvas_set_overlay (self->after_canvas, GRL_OVERLAY_FOCUS, pictures.after);
  return pictures.bounds;
}

/* Gives the box around what is wrong. */
static GrlBox
draw_offence (GrlDesignPage *self, const GrlMarker *marker, const GrlOffence *offence)
{
  self->explanation = grl_draw_offence (
      self->design_view->map, grl_design_session_get_design (self->session), marker, offence);
  self->idle_layers = grl_scene_find_idle_layers (self->explanation);
  return grl_offence_extent (offence, marker);
}

/* What was found before routing has a picture of its own, which is for the map too; but a pin is
 * drawn like its fix beside it. Gives the
 * extent of a bottleneck, and otherwise an empty box. */
static GrlBox
draw_alarm (GrlDesignPage *self)
{
  const GrlFindings *findings = grl_design_session_get_findings (self->session);
  const GrlAlarm *alarm =
      findings != NULL
          ? grl_alarms_find (findings->alarms, grl_design_place_get_marker (self->explained))
          : NULL;

  self->explains_on_map = alarm != NULL && (alarm->bottleneck != NULL || self->after_view == NULL);
  if (!self->explains_on_map)
    return GRL_BOX_EMPTY;
  grl_scene_unref (self->explanation);
  self->explanation = grl_draw_alarm (self->design_view->map, findings->design, alarm);
  self->idle_layers = 0;
  return alarm->bottleneck != NULL ? grl_alarm_extent (alarm, findings->design) : GRL_BOX_EMPTY;
}

/* The second side holds its place during the search, so that the picture does not jump from one
 * marker to the next. The view follows the fix unless the user has moved it. */
void
grl_design_page_draw_choice (GrlDesignPage *self)
{
  const GrlCamera *camera = grl_picture_get_camera (grl_canvas_get_picture (self->canvas));
  gboolean compares = self->explained != NULL && grl_design_page_is_on (self, "compare")
                      && (self->fix != NULL || grl_design_place_is_busy (self->explained));
  GrlBox box;

  g_clear_pointer (&self->explanation, grl_scene_unref);
  g_clear_pointer (&self->after_view, grl_design_view_free);
  gtk_widget_set_visible (GTK_WIDGET (self->after_side), compares);
  gtk_label_set_text (self->after_heading,
                      self->fix != NULL ? _ ("With the Fix") : _ ("Looking for a Fix…"));
  gtk_widget_queue_draw (GTK_WIDGET (self->canvas));
  gtk_widget_queue_draw (GTK_WIDGET (self->after_canvas));
  if (self->explained == NULL)
    return;
  box = (compares && self->fix != NULL ? draw_fix : draw_offence) (
      self, grl_design_place_get_marker (self->explained),
      grl_design_place_get_offence (self->explained));
  box = grl_box_union (box, draw_alarm (self));
  if (self->follows_fix && !grl_rect_is_empty (camera->framed))
    frame_closely (self, box);
}

void
grl_design_page_pick_fix (GrlDesignPage *self, guint index)
{
  set_fix (self, grl_marker_diagnosis_fix (grl_design_page_get_diagnosis (self), index));
  self->fix_was_picked = TRUE;
  grl_design_page_draw_choice (self);
  grl_design_page_changed (self);
}

static void
keep_fix_current (GrlDesignPage *self)
{
  const GrlMarkerDiagnosis *diagnosis = grl_design_page_get_diagnosis (self);

  if (diagnosis == NULL || diagnosis->fixes->len == 0)
    set_fix (self, NULL);
  else if (!self->fix_was_picked || !g_ptr_array_find (diagnosis->fixes, self->fix, NULL))
    set_fix (self, grl_marker_diagnosis_fix (diagnosis, 0));
}

/* Between Apply and the check that leads on to the next marker, the pictures hold still. */
static void
on_diagnosed (GrlDesignPage *self)
{
  keep_fix_current (self);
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

/* What a scan lists is no violation, but the window that it solved. */
static void
explain (GrlDesignPage *self)
{
  const GrlMarker *marker =
      self->source != GRL_SOURCE_SCAN ? grl_design_page_chosen_marker (self) : NULL;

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
  keep_fix_current (self);
  self->follows_fix = self->explained != NULL && (to_frame || self->follows_fix);
  if (to_frame && !grl_box_is_empty (box))
    frame (self, grl_design_box_around (self->design_view->design, box, SURROUNDING_TRACKS));
  if (self->explained != NULL || location.kind == GRL_LOCATION_GROUP)
    gtk_stack_set_visible_child_name (self->sides, "fix");
  grl_design_page_draw_choice (self);
  grl_design_page_select_chosen_row (self);
  grl_design_page_changed (self);
}
