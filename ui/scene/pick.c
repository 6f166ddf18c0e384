/* What lies at a pixel: whatever was painted there last. */
#include "scene/picture.h"

#include <math.h>

#define SLACK 2.5 /* pixels by which the pointer may miss */

static const GrlCamera *
camera_of (const GrlPicture *self)
{
  return grl_picture_get_camera ((GrlPicture *) self);
}

GrlSpot
grl_picture_locate (const GrlPicture *self, const GrlPane *pane, int layer, double x, double y)
{
  const GrlCamera *camera = camera_of (self);
  cairo_matrix_t inverse = grl_camera_matrix (camera, pane, MAX (layer, 1));
  gboolean in_pane = grl_rect_holds (pane->area, x, y);

  cairo_matrix_invert (&inverse);
  cairo_matrix_transform_point (&inverse, &x, &y);
  return (GrlSpot){ in_pane && grl_rect_holds (camera->bounds, x, y), layer, x, y };
}

static const GrlFigure *
find_figure (const GrlScene *scene, GrlDepth depth, int layer, GrlSpot spot, double slack)
{
  const GArray *figures = scene != NULL ? scene->figures[depth][layer] : NULL;

  for (int i = figures != NULL ? (int) figures->len - 1 : -1; i >= 0; i--)
    {
      const GrlFigure *figure = &g_array_index (figures, GrlFigure, i);

      if (figure->object.kind != GRL_OBJECT_NONE && figure->kind != GRL_FIGURE_LABEL
          && figure->ink != GRL_INK_GHOST
          && grl_rect_holds (grl_rect_grow (grl_figure_extent (figure), slack), spot.x, spot.y))
        return figure;
    }
  return NULL;
}

/* A routed via gives way to the pin that it stands on, which is what a user would take hold of. */
static const GrlFigure *
find_on_layer (const GrlScene *scene, GrlSpot spot, double slack)
{
  const GrlFigure *metal = find_figure (scene, GRL_DEPTH_METAL, spot.layer, spot, slack);
  const GrlFigure *via = find_figure (scene, GRL_DEPTH_VIAS, spot.layer, spot, slack);

  if (via == NULL && spot.layer > 1)
    via = find_figure (scene, GRL_DEPTH_VIAS, spot.layer - 1, spot, slack);
  if (via != NULL && (metal == NULL || via->object.kind != GRL_OBJECT_NET))
    return via;
  return metal;
}

/* Outlined regions, such as cells and zones, count only where no metal is. */
static const GrlFigure *
find_region (const GrlPicture *self, int layer, GrlSpot spot)
{
  const GrlScene *scenes[] = { grl_picture_get_overlay (self, GRL_OVERLAY_FOCUS),
                               grl_picture_get_scene (self) };
  const GrlFigure *figure = NULL;

  for (guint i = 0; figure == NULL && i < G_N_ELEMENTS (scenes); i++)
    {
      figure = find_figure (scenes[i], GRL_DEPTH_MARKS, layer, spot, 0);
      if (figure == NULL)
        figure = find_figure (scenes[i], GRL_DEPTH_GROUND, layer, spot, 0);
    }
  return figure;
}

static gboolean
find (const GrlPicture *self, const GrlPane *pane, double x, double y, gboolean regions,
      GrlSpot *found)
{
  const GrlCamera *camera = camera_of (self);

  for (int layer = camera->n_layers; layer >= GRL_ALL_LAYERS; layer--)
    {
      GrlSpot spot = grl_picture_locate (self, pane, layer, x, y);

      if (!spot.on_world || (layer != GRL_ALL_LAYERS && !grl_camera_shows (camera, pane, layer)))
        continue;
      spot.figure = regions
                        ? find_region (self, layer, spot)
                        : find_on_layer (grl_picture_get_scene (self), spot, SLACK / camera->scale);

      /* Where layers lie on each other, a routed wire does not hide a pin or an obstacle. */
      if (spot.figure != NULL
          && (found->figure == NULL || spot.figure->object.kind != GRL_OBJECT_NET))
        *found = spot;
      if (found->figure != NULL
          && (found->figure->object.kind != GRL_OBJECT_NET || camera->view == GRL_VIEW_STACK))
        break;
    }
  return found->figure != NULL;
}

GrlSpot
grl_picture_pick (const GrlPicture *self, double x, double y)
{
  const GrlCamera *camera = camera_of (self);
  const GrlPane *pane = grl_camera_pane_at (camera, x, y);
  GrlSpot spot = { 0 };

  if (grl_picture_get_scene (self) == NULL || find (self, pane, x, y, FALSE, &spot)
      || find (self, pane, x, y, TRUE, &spot))
    return spot;
  if (camera->view != GRL_VIEW_STACK)
    return grl_picture_locate (self, pane, pane->layer, x, y);
  for (int layer = camera->n_layers; layer >= 1 && !spot.on_world; layer--)
    if (grl_camera_shows (camera, pane, layer))
      spot = grl_picture_locate (self, pane, layer, x, y);
  return spot;
}
