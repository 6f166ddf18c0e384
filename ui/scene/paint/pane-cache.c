/* A pan moves the pixels that are there and paints only the strips that come into view. */
#include "scene/paint/painter.h"

#include <math.h>

/* A scene that takes longer than this to paint is stretched while the user zooms. */
#define SLOW_MICROSECONDS 20000

void
grl_pane_cache_clear (GrlPaneCache *self)
{
  g_clear_pointer (&self->front, cairo_surface_destroy);
  g_clear_pointer (&self->back, cairo_surface_destroy);
  *self = (GrlPaneCache){ 0 };
}

void
grl_pane_cache_forget (GrlPaneCache *self)
{
  self->camera.scale = 0;
}

static cairo_surface_t *
new_surface (GrlRect area, int scale)
{
  cairo_surface_t *surface =
      cairo_image_surface_create (CAIRO_FORMAT_RGB24, (int) grl_rect_width (area) * scale,
                                  (int) grl_rect_height (area) * scale);

  cairo_surface_set_device_scale (surface, scale, scale);
  return surface;
}

static gboolean
has_size (const GrlPaneCache *self, GrlRect area, int scale)
{
  return self->front != NULL && self->painted_by.device_scale == scale
         && cairo_image_surface_get_width (self->front) == (int) grl_rect_width (area) * scale
         && cairo_image_surface_get_height (self->front) == (int) grl_rect_height (area) * scale;
}

/* Whether the cached pixels differ from those wanted by no more than a pan and a zoom. */
static gboolean
shows_the_same (const GrlPaneCache *self, const GrlPainter *painter)
{
  const GrlCamera *old = &self->camera, *now = painter->camera;

  return old->scale > 0 && old->view == now->view && old->hidden == now->hidden
         && old->folded == now->folded && old->text_size == now->text_size
         && old->azimuth == now->azimuth && old->elevation == now->elevation
         && self->pane_layer == painter->pane->layer && self->painted_by.dimmed == painter->dimmed
         && memcmp (&self->painted_by.look, &painter->look, sizeof (GrlLook)) == 0;
}

static void
paint_part (cairo_surface_t *surface, const GrlPainter *outer, const GrlScene *scene, GrlRect part)
{
  GrlPainter painter = *outer;

  if (grl_rect_width (part) <= 0 || grl_rect_height (part) <= 0)
    return;
  painter.cr = cairo_create (surface);
  cairo_translate (painter.cr, -outer->pane->area.x0, -outer->pane->area.y0);
  grl_painter_clip (&painter, part);
  grl_colour_use (grl_painter_tone (&painter, GRL_TONE_BACKDROP), painter.cr);
  cairo_paint (painter.cr);
  grl_paint_scene (&painter, scene, FALSE);
  cairo_destroy (painter.cr);
}

static void
scroll (GrlPaneCache *self, const GrlPainter *painter, const GrlScene *scene, double dx, double dy)
{
  GrlRect area = painter->pane->area;
  GrlRect kept = grl_rect_intersection (
      area, (GrlRect){ area.x0 + dx, area.y0 + dy, area.x1 + dx, area.y1 + dy });
  cairo_surface_t *moved =
      self->back != NULL ? self->back : new_surface (area, painter->device_scale);
  cairo_t *cr = cairo_create (moved);

  cairo_set_source_surface (cr, self->front, dx, dy);
  cairo_paint (cr);
  cairo_destroy (cr);
  self->back = self->front;
  self->front = moved;

  paint_part (moved, painter, scene, (GrlRect){ area.x0, area.y0, area.x1, kept.y0 });
  paint_part (moved, painter, scene, (GrlRect){ area.x0, kept.y1, area.x1, area.y1 });
  paint_part (moved, painter, scene, (GrlRect){ area.x0, kept.y0, kept.x0, kept.y1 });
  paint_part (moved, painter, scene, (GrlRect){ kept.x1, kept.y0, area.x1, kept.y1 });
}

static void
repaint (GrlPaneCache *self, const GrlPainter *painter, const GrlScene *scene)
{
  gint64 start = g_get_monotonic_time ();

  paint_part (self->front, painter, scene, painter->pane->area);
  self->is_slow = (g_get_monotonic_time () - start) * painter->camera->n_panes > SLOW_MICROSECONDS;
}

static void
stretch (const GrlPaneCache *self, GrlPainter *painter, const cairo_matrix_t *wanted)
{
  double factor = painter->camera->scale / self->camera.scale;

  cairo_save (painter->cr);
  cairo_translate (painter->cr, painter->pane->area.x0 + wanted->x0 - factor * self->matrix.x0,
                   painter->pane->area.y0 + wanted->y0 - factor * self->matrix.y0);
  cairo_scale (painter->cr, factor, factor);
  cairo_set_source_surface (painter->cr, self->front, 0, 0);
  cairo_pattern_set_filter (cairo_get_source (painter->cr), CAIRO_FILTER_FAST);
  cairo_paint (painter->cr);
  cairo_restore (painter->cr);
}

gboolean
grl_pane_cache_paint (GrlPaneCache *self, GrlPainter *painter, const GrlScene *scene,
                      gboolean hurry)
{
  GrlRect area = painter->pane->area;
  cairo_matrix_t wanted = grl_camera_matrix (painter->camera, painter->pane, 1);
  gboolean same, zoomed;
  double dx, dy;

  if (!has_size (self, area, painter->device_scale))
    {
      grl_pane_cache_clear (self);
      self->front = new_surface (area, painter->device_scale);
    }
  wanted.x0 -= area.x0;
  wanted.y0 -= area.y0;
  dx = wanted.x0 - self->matrix.x0;
  dy = wanted.y0 - self->matrix.y0;
  same = shows_the_same (self, painter);
  zoomed = self->camera.scale != painter->camera->scale;
  if (same && zoomed && hurry && self->is_slow)
    {
      stretch (self, painter, &wanted);
      return FALSE;
    }
  if (!same || zoomed || fabs (dx) >= grl_rect_width (area) || fabs (dy) >= grl_rect_height (area))
    repaint (self, painter, scene);
  else if (dx != 0 || dy != 0)
    scroll (self, painter, scene, dx, dy);

  self->matrix = wanted;
  self->camera = *painter->camera;
  self->painted_by = *painter;
  self->pane_layer = painter->pane->layer;
  cairo_set_source_surface (painter->cr, self->front, area.x0, area.y0);
  cairo_paint (painter->cr);
  return TRUE;
}
