#include "scene/paint/painter.h"

#include "scene/svg-text.h"

#include <math.h>

#define DIMMED_STRENGTH 0.27
#define N_NET_COLOURS 10

/* Pixels by which marks, halos and labels may reach past their figure. */
#define REACH 24

/* Keeps a coordinate that is whole in theory from falling on either side by turns. */
#define NUDGE 1e-4

void
grl_painter_enter_layer (GrlPainter *self, int layer)
{
  cairo_matrix_t inverse;

  self->layer = layer;
  self->matrix = inverse = grl_camera_matrix (self->camera, self->pane, layer);
  cairo_matrix_invert (&inverse);
  self->visible = grl_rect_transform (grl_rect_grow (self->clip, REACH), &inverse);
}

void
grl_painter_clip (GrlPainter *self, GrlRect pixels)
{
  self->clip = pixels;
  grl_trace_rect (self->cr, pixels);
  cairo_clip (self->cr);
}

GrlColour
grl_painter_colour (const GrlPainter *self, const GrlFigure *figure)
{
  GrlTone tone = grl_ink_get (figure->ink)->tone;
  int hue = figure->hue > 0 ? figure->hue : figure->layer;

  /* A cell's obstruction has a hue, by which it is told from a blockage and from other layers. */
  if (figure->ink == GRL_INK_OBSTACLE && figure->hue > 0 && !self->look.by_net)
    return grl_palette_layer (hue, self->look.dark);
  if (tone != GRL_TONE_LAYER)
    return grl_painter_tone (self, tone);
  if (self->look.by_net && figure->owner.kind == GRL_OBJECT_NET)
    hue = 1 + figure->owner.index % N_NET_COLOURS;
  return grl_palette_layer (hue, self->look.dark);
}

GrlColour
grl_painter_dim (const GrlPainter *self, GrlColour colour)
{
  GrlColour paper = grl_colour_fade (grl_painter_tone (self, GRL_TONE_PAPER), colour.alpha);

  return self->dimmed ? grl_colour_mix (paper, colour, DIMMED_STRENGTH) : colour;
}

GrlColour
grl_colour_on (GrlColour ground)
{
  double luma = 0.299 * ground.red + 0.587 * ground.green + 0.114 * ground.blue;

  return grl_palette_tone (GRL_TONE_TEXT, luma < 0.52);
}

void
grl_trace_rect (cairo_t *cr, GrlRect rect)
{
  cairo_rectangle (cr, rect.x0, rect.y0, grl_rect_width (rect), grl_rect_height (rect));
}

void
grl_trace_rounded (cairo_t *cr, GrlRect rect, double radius)
{
  cairo_new_sub_path (cr);
  cairo_arc (cr, rect.x1 - radius, rect.y0 + radius, radius, -G_PI_2, 0);
  cairo_arc (cr, rect.x1 - radius, rect.y1 - radius, radius, 0, G_PI_2);
  cairo_arc (cr, rect.x0 + radius, rect.y1 - radius, radius, G_PI_2, G_PI);
  cairo_arc (cr, rect.x0 + radius, rect.y0 + radius, radius, G_PI, 3 * G_PI_2);
  cairo_close_path (cr);
}

void
grl_painter_trace_quad (GrlPainter *self, GrlRect rect)
{
  GrlRect seen = grl_rect_intersection (rect, self->visible);
  double x[] = { seen.x0, seen.x1, seen.x1, seen.x0 }, y[] = { seen.y0, seen.y0, seen.y1, seen.y1 };

  if (grl_rect_is_empty (seen))
    return;
  cairo_new_sub_path (self->cr);
  for (guint i = 0; i < G_N_ELEMENTS (x); i++)
    {
      cairo_matrix_transform_point (&self->matrix, &x[i], &y[i]);
      cairo_line_to (self->cr, x[i], y[i]);
    }
  cairo_close_path (self->cr);
}

GrlRect
grl_painter_snap (const GrlPainter *self, GrlRect rect)
{
  GrlRect exact = grl_rect_transform (rect, &self->matrix);
  double half = MIN (grl_rect_width (exact), grl_rect_height (exact)) / 2;
  double whole = floor (half + NUDGE);
  GrlRect spine = grl_rect_grow (exact, -half);

  return (GrlRect){ floor (spine.x0 + NUDGE) - whole, floor (spine.y0 + NUDGE) - whole,
                    floor (spine.x1 + NUDGE) + whole + 1, floor (spine.y1 + NUDGE) + whole + 1 };
}

void
grl_painter_write (GrlPainter *self, GrlText text, double x, double y, double align,
                   GrlColour colour)
{
  grl_colour_use (colour, self->cr);
  cairo_move_to (self->cr, floor (x - align * text.width + 0.5),
                 floor (y - text.height / 2. + 0.5));
  grl_show_layout (self->cr, text.layout);
  cairo_new_path (self->cr);
}
