#include "scene/draw/draw-tracks.h"
#include "scene/paint/painter.h"

#define LEAST_TRACK_PITCH 14 /* pixels, for the tracks of all layers on each other */

#define PLATE_OPACITY 0.72 /* of the upper plates of the stack */
#define PLATE_EDGE_STRENGTH 0.55
#define WORLD_EDGE_STRENGTH 0.3

/* Paints on the layer at hand the figures that the scene keeps under `layer`: its labels, or all
 * the others. Labels come before the marks, so that none covers an arrow. */
static void
paint_figures (GrlPainter *self, const GrlScene *scene, GrlDepth depth, int layer, gboolean labels)
{
  const GArray *figures = scene->figures[depth][layer];
  gboolean shows_tracks = grl_painter_pitch (self) >= LEAST_TRACK_PITCH;

  for (guint i = 0; figures != NULL && i < figures->len; i++)
    {
      const GrlFigure *figure = &g_array_index (figures, GrlFigure, i);

      if (grl_painter_has_room_for (self, figure) && (figure->kind == GRL_FIGURE_LABEL) == labels
          && (shows_tracks || !grl_figure_is_track (figure))
          && grl_rect_touches (grl_figure_extent (figure), self->visible))
        grl_paint_figure (self, figure);
    }
}

static void
paint_world (GrlPainter *self, const GrlScene *scene)
{
  GrlRect world =
      grl_rect_intersection (grl_painter_snap (self, scene->bounds), grl_rect_grow (self->clip, 2));

  if (grl_rect_is_empty (world))
    return;
  grl_colour_use (grl_painter_tone (self, GRL_TONE_PAPER), self->cr);
  grl_trace_rect (self->cr, world);
  cairo_fill (self->cr);
  grl_colour_use (grl_colour_fade (grl_painter_tone (self, GRL_TONE_GREY), WORLD_EDGE_STRENGTH),
                  self->cr);
  cairo_set_line_width (self->cr, 1);
  grl_trace_rect (self->cr, grl_rect_grow (world, -0.5));
  cairo_stroke (self->cr);
}

static void
paint_flat (GrlPainter *self, const GrlScene *scene, gboolean is_overlay)
{
  grl_painter_enter_layer (self, 1);
  if (!is_overlay)
    paint_world (self, scene);
  for (int layer = 1; !is_overlay && layer <= self->camera->n_layers; layer++)
    if (grl_camera_shows (self->camera, self->pane, layer))
      {
        self->layer = layer;
        grl_paint_grid (self, scene);
      }
  for (GrlDepth depth = GRL_DEPTH_GROUND; depth < GRL_DEPTH_NOTES; depth++)
    for (int labels = depth == GRL_DEPTH_MARKS; labels >= 0; labels--)
      for (int layer = GRL_ALL_LAYERS; layer <= self->camera->n_layers; layer++)
        if (layer == GRL_ALL_LAYERS || grl_camera_shows (self->camera, self->pane, layer)
            || (depth == GRL_DEPTH_VIAS && grl_camera_shows (self->camera, self->pane, layer + 1)))
          paint_figures (self, scene, depth, layer, labels);
}

static void
paint_plate (GrlPainter *self, const GrlScene *scene, gboolean is_lowest)
{
  grl_painter_trace_quad (self, scene->bounds);
  grl_colour_use (
      grl_colour_fade (grl_painter_tone (self, GRL_TONE_PAPER), is_lowest ? 1 : PLATE_OPACITY),
      self->cr);
  cairo_fill_preserve (self->cr);
  grl_colour_use (
      grl_colour_fade (grl_palette_layer (self->layer, self->look.dark), PLATE_EDGE_STRENGTH),
      self->cr);
  cairo_set_line_width (self->cr, 1.5);
  cairo_stroke (self->cr);
  grl_paint_grid (self, scene);
}

static void
paint_pillars (GrlPainter *self, const GArray *vias)
{
  for (guint i = 0; vias != NULL && i < vias->len; i++)
    grl_paint_pillar (self, &g_array_index (vias, GrlFigure, i));
}

/* The camera never looks from below, so each plate covers those under it. */
static void
paint_stack (GrlPainter *self, const GrlScene *scene, gboolean is_overlay)
{
  int lowest = grl_camera_lowest_layer (self->camera, self->pane);

  for (int layer = 1; layer <= self->camera->n_layers; layer++)
    {
      if (!grl_camera_shows (self->camera, self->pane, layer))
        continue;
      grl_painter_enter_layer (self, layer);
      if (!is_overlay)
        paint_plate (self, scene, layer == lowest);
      for (GrlDepth depth = GRL_DEPTH_GROUND; depth < GRL_DEPTH_NOTES; depth++)
        for (int labels = depth == GRL_DEPTH_MARKS; labels >= 0; labels--)
          {
            if (layer == lowest)
              paint_figures (self, scene, depth, GRL_ALL_LAYERS, labels);
            if (depth == GRL_DEPTH_VIAS && layer > 1)
              paint_figures (self, scene, depth, layer - 1, labels);
            paint_figures (self, scene, depth, layer, labels);
          }
      if (grl_camera_shows (self->camera, self->pane, layer + 1))
        paint_pillars (self, scene->figures[GRL_DEPTH_VIAS][layer]);
    }
}

void
grl_paint_scene (GrlPainter *self, const GrlScene *scene, gboolean is_overlay)
{
  cairo_save (self->cr);
  if (grl_painter_is_stack (self))
    {
      cairo_set_antialias (self->cr, CAIRO_ANTIALIAS_FAST);
      paint_stack (self, scene, is_overlay);
    }
  else
    paint_flat (self, scene, is_overlay);
  cairo_restore (self->cr);
}
