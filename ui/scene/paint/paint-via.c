/* Seen from one layer, a via has the colour of the layer that it leads to. Like an arrow, it shows
 * a point when it comes up towards the viewer, and a cross when it goes down. */
#include "scene/paint/painter.h"

#include <math.h>

/* In pixels. */
#define LEAST_VIA 2
#define LEAST_GLYPH 7

#define PILLAR_WIDTH 0.5 /* of the via's */
#define SHADE 0.25       /* how much closer to the text's tone a via is than its metal */

void
grl_paint_via_glyph (GrlPainter *self, GrlRect pixels, GrlColour colour, gboolean leads_up)
{
  double size = MIN (grl_rect_width (pixels), grl_rect_height (pixels));
  GrlColour paper = grl_painter_tone (self, GRL_TONE_PAPER);
  GrlRect inner = grl_rect_grow (pixels, -floor (size * (leads_up ? 0.36 : 0.24)));
  cairo_t *cr = self->cr;

  grl_colour_use (grl_painter_dim (self, colour), cr);
  grl_trace_rect (cr, pixels);
  cairo_fill (cr);
  if (size < LEAST_GLYPH)
    return;
  grl_colour_use (paper, cr);
  if (leads_up)
    {
      grl_trace_rect (cr, inner);
      cairo_fill (cr);
      return;
    }
  cairo_set_line_width (cr, MAX (1, size / 10));
  cairo_move_to (cr, inner.x0, inner.y0);
  cairo_line_to (cr, inner.x1, inner.y1);
  cairo_move_to (cr, inner.x0, inner.y1);
  cairo_line_to (cr, inner.x1, inner.y0);
  cairo_stroke (cr);
}

static GrlColour
colour_towards (GrlPainter *self, const GrlFigure *via, int layer)
{
  GrlFigure seen = *via;
  GrlColour colour;

  seen.layer = layer;
  colour = grl_painter_colour (self, &seen);
  if (via->ink == GRL_INK_OFF)
    return grl_colour_fade (colour, 0.3);
  if (self->look.by_net || self->pane->layer == GRL_ALL_LAYERS)
    return grl_colour_mix (colour, grl_painter_tone (self, GRL_TONE_TEXT), SHADE);
  return colour;
}

void
grl_paint_via (GrlPainter *self, const GrlFigure *via)
{
  gboolean leads_up = self->pane->layer == via->layer;
  GrlColour colour = colour_towards (self, via, via->layer + leads_up);

  if (grl_rect_width (via->at) * self->camera->scale < LEAST_VIA / 2.0)
    return;
  if (grl_painter_is_stack (self))
    {
      grl_colour_use (grl_painter_dim (self, colour), self->cr);
      grl_painter_trace_quad (self, via->at);
      cairo_fill (self->cr);
    }
  else
    grl_paint_via_glyph (self, grl_painter_snap (self, via->at), colour, leads_up);
}

void
grl_paint_pillar (GrlPainter *self, const GrlFigure *via)
{
  double rise = self->matrix.y0 - grl_camera_matrix (self->camera, self->pane, via->layer + 1).y0;
  double width = MAX (1, round (PILLAR_WIDTH * grl_rect_width (via->at) * self->camera->scale));
  double x = grl_rect_centre_x (via->at), y = grl_rect_centre_y (via->at);
  GrlColour colour = grl_painter_dim (self, colour_towards (self, via, via->layer));
  GrlRect pillar;

  cairo_matrix_transform_point (&self->matrix, &x, &y);
  x = round (x - width / 2);
  pillar =
      grl_rect_intersection ((GrlRect){ x, round (y) - rise, x + width, round (y) }, self->clip);
  if (grl_rect_is_empty (pillar))
    return;
  grl_colour_use (grl_colour_fade (colour, via->ink == GRL_INK_OBSTACLE ? 0.4 : 0.7), self->cr);
  grl_trace_rect (self->cr, pillar);
  cairo_fill (self->cr);
}
