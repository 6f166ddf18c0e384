#include "scene/draw/marker-view.h"

#include "scene/draw/draw-before.h"
#include "session/design/finding-diagnosis.h"

/* Round a marker and its fix, and across them at the least. */
#define MARGIN_PITCHES 1.2
#define LEAST_PITCHES 5

/* What was found before routing has a picture of its own, which is for the map too; but a pin is
 * drawn like its fix beside it. */
static void
draw_alarm (GrlMarkerView *self, const GrlScene *map, const GrlDesign *design,
            const GrlAlarm *alarm)
{
  self->is_for_map = alarm != NULL && (alarm->bottleneck != NULL || self->after == NULL);
  if (!self->is_for_map)
    return;
  grl_scene_unref (self->before);
  self->before = grl_draw_alarm (map, design, alarm);
  self->idle_layers = 0;
  if (alarm->bottleneck != NULL)
    self->bounds = grl_box_union (self->bounds, grl_alarm_extent (alarm, design));
}

GrlMarkerView *
grl_marker_view_new (const GrlDesignView *view, const GrlDesign *design,
                     const GrlFindings *findings, const GrlMarker *marker,
                     const GrlOffence *offence, const GrlDesignFix *fix)
{
  GrlMarkerView *self = g_new0 (GrlMarkerView, 1);

  if (fix != NULL)
    {
      GrlFixPictures pictures = grl_draw_design_fix (view->map, design, marker, offence, fix);

      *self = (GrlMarkerView){ pictures.before,
                               FALSE,
                               grl_scene_find_idle_layers (pictures.after),
                               pictures.bounds,
                               grl_design_view_new_edited (view, fix->design),
                               pictures.after };
    }
  else
    *self = (GrlMarkerView){ grl_draw_offence (view->map, design, marker, offence), FALSE,
                             G_MAXUINT64, grl_offence_extent (offence, marker) };
  self->idle_layers &= grl_scene_find_idle_layers (self->before);
  draw_alarm (self, view->map, design, grl_finding_get_alarm (findings, marker));
  return self;
}

void
grl_marker_view_free (GrlMarkerView *self)
{
  grl_scene_unref (self->before);
  g_clear_pointer (&self->after, grl_scene_unref);
  g_clear_pointer (&self->after_view, grl_design_view_free);
  g_free (self);
}

/* Two pictures may have little room each, and the camera does not go too close in a large one. */
void
grl_marker_view_frame (const GrlMarkerView *self, GrlCamera *camera)
{
  double lacking = LEAST_PITCHES * camera->pitch
                   - MAX (grl_box_width (self->bounds), grl_box_height (self->bounds));

  grl_camera_frame (camera, grl_rect_grow (grl_rect_from_box (self->bounds),
                                           MAX (MARGIN_PITCHES * camera->pitch, lacking / 2)));
}

/* An explanation would be too small to read on the map, which keeps all its markers. */
gboolean
grl_marker_view_aim (const GrlMarkerView *self, GrlDesignView *view, GrlPicture *picture,
                     const GArray *markers)
{
  grl_picture_get_camera (picture)->folded = self != NULL ? self->idle_layers : 0;
  grl_design_view_aim (view, picture, markers);
  if (self == NULL || (grl_picture_get_scene (picture) == view->map && !self->is_for_map))
    return FALSE;
  grl_picture_set_overlay (picture, GRL_OVERLAY_FOCUS, self->before);
  return TRUE;
}

/* A new scene makes a camera frame its part anew, so the view is taken over both before and after.
 */
void
grl_marker_view_aim_after (const GrlMarkerView *self, GrlPicture *picture, const GrlCamera *model)
{
  GrlDesignView *view = self != NULL ? self->after_view : NULL;
  GrlCamera *camera = grl_picture_get_camera (picture);

  if (view == NULL || grl_picture_get_scene (picture) == NULL)
    grl_picture_set_scene (picture, view != NULL ? view->map : NULL);
  if (view == NULL)
    return;
  camera->hidden = model->hidden;
  camera->folded = model->folded;
  camera->bounds = view->map->bounds;
  grl_camera_look_as (camera, model);
  grl_design_view_aim (view, picture, NULL);
  grl_camera_look_as (camera, model);
  grl_picture_set_overlay (picture, GRL_OVERLAY_FOCUS, self->after);
}
