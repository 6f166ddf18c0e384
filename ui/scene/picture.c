#include "scene/paint/painter.h"

/* In pitches: what is shown round a framed part, and the least that is shown in all. */
#define SURROUNDINGS 3
#define LEAST_FRAMED 11

#define READABLE_PITCH 11 /* pixels */

struct _GrlPicture
{
  GrlScene *scene;
  GrlScene *overlays[GRL_N_OVERLAYS];
  GrlCamera camera;
  GrlLook look;
  GrlKit kit;
  GrlPaneCache caches[GRL_MAX_PANES];
};

GrlPicture *
grl_picture_new (void)
{
  GrlPicture *self = g_new0 (GrlPicture, 1);

  grl_camera_init (&self->camera);
  grl_kit_init (&self->kit);
  return self;
}

void
grl_picture_free (GrlPicture *self)
{
  g_clear_pointer (&self->scene, grl_scene_unref);
  for (int slot = 0; slot < GRL_N_OVERLAYS; slot++)
    g_clear_pointer (&self->overlays[slot], grl_scene_unref);
  for (int i = 0; i < GRL_MAX_PANES; i++)
    grl_pane_cache_clear (&self->caches[i]);
  grl_kit_clear (&self->kit);
  g_free (self);
}

static void
replace (GrlScene **place, const GrlScene *scene)
{
  GrlScene *old = *place;

  *place = scene != NULL ? grl_scene_ref (scene) : NULL;
  g_clear_pointer (&old, grl_scene_unref);
}

static gboolean
same_rect (GrlRect a, GrlRect b)
{
  return a.x0 == b.x0 && a.y0 == b.y0 && a.x1 == b.x1 && a.y1 == b.y1;
}

void
grl_picture_set_scene (GrlPicture *self, const GrlScene *scene)
{
  GrlCamera *camera = &self->camera;

  if (scene == self->scene)
    return;
  replace (&self->scene, scene);
  for (int i = 0; i < GRL_MAX_PANES; i++)
    grl_pane_cache_forget (&self->caches[i]);
  if (scene == NULL)
    return;
  if (!same_rect (scene->bounds, camera->bounds))
    camera->framed = camera->bounds = scene->bounds;
  camera->pitch = scene->pitch;
  camera->y_up = scene->y_up;
  camera->n_layers = scene->n_layers;
  grl_camera_arrange (camera);
}

void
grl_picture_set_overlay (GrlPicture *self, GrlOverlay slot, const GrlScene *overlay)
{
  replace (&self->overlays[slot], overlay);
}

const GrlScene *
grl_picture_get_scene (const GrlPicture *self)
{
  return self->scene;
}

const GrlScene *
grl_picture_get_overlay (const GrlPicture *self, GrlOverlay slot)
{
  return self->overlays[slot];
}

GrlCamera *
grl_picture_get_camera (GrlPicture *self)
{
  return &self->camera;
}

GrlLook *
grl_picture_get_look (GrlPicture *self)
{
  return &self->look;
}

void
grl_picture_set_size (GrlPicture *self, int width, int height)
{
  self->camera.width = width;
  self->camera.height = height;
  grl_camera_arrange (&self->camera);
}

GrlRect
grl_picture_part_in_view (const GrlPicture *self)
{
  cairo_matrix_t inverse = grl_camera_matrix (&self->camera, &self->camera.panes[0], 1);

  cairo_matrix_invert (&inverse);
  return grl_rect_intersection (grl_rect_transform (self->camera.panes[0].area, &inverse),
                                self->camera.bounds);
}

void
grl_picture_set_view (GrlPicture *self, GrlView view)
{
  GrlCamera *camera = &self->camera;

  if (view == camera->view)
    return;
  if (grl_rect_is_empty (camera->framed) && camera->view != GRL_VIEW_STACK)
    camera->framed = grl_picture_part_in_view (self);
  if (grl_rect_is_empty (camera->framed) || view == GRL_VIEW_STACK)
    camera->framed = camera->bounds;
  camera->view = view;
  grl_camera_arrange (camera);
}

void
grl_picture_fit (GrlPicture *self)
{
  grl_camera_frame (&self->camera, self->camera.bounds);
}

void
grl_picture_frame (GrlPicture *self, GrlRect part)
{
  double pitch = self->camera.pitch;
  double lacking = LEAST_FRAMED * pitch - MAX (grl_rect_width (part), grl_rect_height (part));

  if (grl_rect_is_empty (part))
    return;
  part = grl_rect_intersection (grl_rect_grow (part, MAX (SURROUNDINGS * pitch, lacking / 2)),
                                self->camera.bounds);
  grl_camera_frame (&self->camera, grl_rect_is_empty (part) ? self->camera.bounds : part);
}

void
grl_picture_reveal (GrlPicture *self, GrlRect part)
{
  GrlRect seen = grl_rect_grow (grl_picture_part_in_view (self), self->camera.pitch);

  part = grl_rect_intersection (part, self->camera.bounds);
  if (!same_rect (grl_rect_union (seen, part), seen)
      || self->camera.scale * self->camera.pitch < READABLE_PITCH)
    grl_picture_frame (self, part);
}

/* Without a `cache`, paints the scene anew. */
static gboolean
paint_pane (GrlPicture *self, GrlPainter *painter, GrlPaneCache *cache, gboolean hurry)
{
  const GrlScene *scenes[1 + GRL_N_OVERLAYS] = { self->scene };
  gboolean complete = TRUE;
  int n_scenes = 1;

  for (int slot = 0; slot < GRL_N_OVERLAYS; slot++)
    if (self->overlays[slot] != NULL)
      {
        scenes[n_scenes++] = self->overlays[slot];
        painter->dimmed |= self->overlays[slot]->dims;
      }
  cairo_save (painter->cr);
  grl_painter_clip (painter, painter->pane->area);
  if (cache != NULL)
    complete = grl_pane_cache_paint (cache, painter, self->scene, hurry);
  else
    grl_paint_scene (painter, self->scene, FALSE);
  painter->dimmed = FALSE;
  for (int i = 1; i < n_scenes; i++)
    grl_paint_scene (painter, scenes[i], TRUE);
  grl_paint_notes (painter, scenes, n_scenes);
  cairo_restore (painter->cr);
  grl_paint_frame (painter, self->scene);
  return complete;
}

static gboolean
paint (GrlPicture *self, cairo_t *cr, int device_scale, gboolean cached, gboolean hurry)
{
  gboolean complete = TRUE;

  cairo_save (cr);
  cairo_rectangle (cr, 0, 0, self->camera.width, self->camera.height);
  cairo_clip (cr);
  grl_colour_use (grl_look_backdrop (&self->look), cr);
  cairo_paint (cr);
  for (int i = 0; self->scene != NULL && i < self->camera.n_panes; i++)
    {
      GrlPainter painter = {
        cr, &self->kit, device_scale, self->look, &self->camera, &self->camera.panes[i],
      };

      complete &= paint_pane (self, &painter, cached ? &self->caches[i] : NULL, hurry);
    }
  cairo_restore (cr);
  return complete;
}

void
grl_picture_paint (GrlPicture *self, cairo_t *cr)
{
  cairo_surface_t *target = cairo_get_target (cr);
  double scale = 0, scale_y;

  if (cairo_surface_get_type (target) == CAIRO_SURFACE_TYPE_IMAGE)
    cairo_surface_get_device_scale (target, &scale, &scale_y);
  paint (self, cr, (int) scale, FALSE, FALSE);
}

gboolean
grl_picture_paint_frame (GrlPicture *self, cairo_t *cr, int scale, gboolean hurry)
{
  for (int i = self->camera.n_panes; i < GRL_MAX_PANES; i++)
    grl_pane_cache_clear (&self->caches[i]);
  return paint (self, cr, scale, TRUE, hurry);
}
