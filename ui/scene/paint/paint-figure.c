#include "scene/paint/painter.h"

#include <math.h>

/* In pixels. Metal thinner than LEAST_DETAIL is one flat colour, with no outline or hatch. */
#define LEAST_DETAIL 5
#define HALO_GAP 2
#define HALO_WIDTH 2
#define LEAST_LABEL_SIZE 8
#define ARROW_LENGTH 8.0
#define CELL_PITCH 12.0 /* below which the outlines of cells fade */

#define HATCH_STRENGTH 0.5   /* from the fill towards the outline */
#define OVERLAP_OPACITY 0.85 /* of metal in a pane of several layers */
#define UNDERSIDE_STRENGTH 0.7
#define METAL_THICKNESS 0.16 /* in the stack, in pitches */
#define TAG_TEXT 0.9         /* in text sizes */
#define TAG_OPACITY 0.8
#define LABEL_FILL 0.86       /* of the height of its box */
#define LEAST_LETTER_WIDTH .4 /* in text sizes */

static void
use_fill (GrlPainter *self, const GrlFigure *figure, GrlColour full)
{
  const GrlInkStyle *ink = grl_ink_get (figure->ink);
  GrlHatch hatch =
      ink->hatch == GRL_HATCH_LAYER ? grl_palette_layer_hatch (figure->layer) : ink->hatch;
  GrlColour fill = grl_colour_mix (grl_painter_tone (self, GRL_TONE_PAPER), full, ink->fill);
  cairo_pattern_t *pattern;
  cairo_matrix_t anchor;

  if (ink->depth == GRL_DEPTH_GROUND)
    fill = grl_colour_fade (full, ink->fill);
  else if (self->pane->layer == GRL_ALL_LAYERS && !grl_painter_is_stack (self))
    fill = grl_colour_fade (fill, OVERLAP_OPACITY);
  if (hatch == GRL_HATCH_NONE)
    {
      grl_colour_use (fill, self->cr);
      return;
    }

  /* The hatch moves with the world. */
  pattern =
      grl_kit_hatch (self->kit, hatch, fill,
                     grl_colour_mix (fill, full, HATCH_STRENGTH * ink->stroke), self->device_scale);
  cairo_matrix_init_translate (&anchor, -fmod (self->matrix.x0, GRL_HATCH_PERIOD),
                               -fmod (self->matrix.y0, GRL_HATCH_PERIOD));
  cairo_pattern_set_matrix (pattern, &anchor);
  cairo_set_source (self->cr, pattern);
}

/* Strokes the current path as the ink's outline. */
static void
stroke (GrlPainter *self, const GrlInkStyle *ink, GrlColour full)
{
  static const double dashes[] = { 4, 3 };

  grl_colour_use (grl_colour_fade (full, ink->stroke), self->cr);
  cairo_set_line_width (self->cr, ink->halo ? HALO_WIDTH : 1);
  cairo_set_dash (self->cr, dashes, ink->dashed ? G_N_ELEMENTS (dashes) : 0, 0.5);
  cairo_stroke (self->cr);
  cairo_set_dash (self->cr, NULL, 0, 0);
}

static void
fill_and_stroke (GrlPainter *self, const GrlFigure *figure, GrlColour full)
{
  const GrlInkStyle *ink = grl_ink_get (figure->ink);

  if (ink->fill > 0)
    {
      use_fill (self, figure, full);
      cairo_fill_preserve (self->cr);
    }
  if (ink->stroke > 0)
    stroke (self, ink, full);
  cairo_new_path (self->cr);
}

static GrlColour
flat_colour (GrlPainter *self, const GrlInkStyle *ink, GrlColour full)
{
  return grl_colour_mix (grl_painter_tone (self, GRL_TONE_PAPER), full,
                         (ink->fill + ink->stroke) / 2);
}

static void
paint_rect (GrlPainter *self, const GrlFigure *figure, GrlColour full)
{
  const GrlInkStyle *ink = grl_ink_get (figure->ink);
  GrlRect box = grl_painter_snap (self, figure->at);
  gboolean thin = MIN (grl_rect_width (box), grl_rect_height (box)) < LEAST_DETAIL;

  /* Cairo's coordinates have a limited range. Dashes count from a corner, which has to stay. */
  if (!ink->dashed)
    box = grl_rect_intersection (box, grl_rect_grow (self->clip, 2 * (HALO_GAP + HALO_WIDTH)));
  if (grl_rect_is_empty (box))
    return;
  if (thin && ink->depth == GRL_DEPTH_METAL)
    {
      grl_colour_use (flat_colour (self, ink, full), self->cr);
      grl_trace_rect (self->cr, box);
      cairo_fill (self->cr);
      return;
    }
  if (ink->fill > 0)
    {
      use_fill (self, figure, full);
      grl_trace_rect (self->cr, box);
      cairo_fill (self->cr);
    }
  if (ink->stroke > 0)
    {
      grl_trace_rect (self->cr, grl_rect_grow (box, ink->halo ? HALO_GAP - thin : -0.5));
      stroke (self, ink, full);
    }
}

static void
paint_slab (GrlPainter *self, const GrlFigure *figure, GrlColour full)
{
  const GrlInkStyle *ink = grl_ink_get (figure->ink);
  double scale = self->camera->scale;
  gboolean is_metal = ink->depth == GRL_DEPTH_METAL && ink->fill > 0;

  if (is_metal
      && MIN (grl_rect_width (figure->at), grl_rect_height (figure->at)) * scale < LEAST_DETAIL)
    {
      grl_colour_use (flat_colour (self, ink, full), self->cr);
      grl_painter_trace_quad (self, figure->at);
      cairo_fill (self->cr);
      return;
    }
  if (is_metal)
    {
      double drop = METAL_THICKNESS * grl_painter_pitch (self) * cos (self->camera->elevation);

      /* Its underside, a little lower, reads as thickness. */
      cairo_translate (self->cr, 0, drop);
      grl_painter_trace_quad (self, figure->at);
      cairo_translate (self->cr, 0, -drop);
      grl_colour_use (grl_colour_mix (grl_painter_tone (self, GRL_TONE_PAPER), full,
                                      UNDERSIDE_STRENGTH * ink->stroke),
                      self->cr);
      cairo_fill (self->cr);
    }
  grl_painter_trace_quad (self, grl_rect_grow (figure->at, ink->halo ? HALO_GAP / scale : 0));
  fill_and_stroke (self, figure, full);
}

/* Tiles meet without a seam. */
static void
paint_tile (GrlPainter *self, const GrlFigure *figure)
{
  cairo_save (self->cr);
  cairo_set_antialias (self->cr, CAIRO_ANTIALIAS_NONE);
  grl_colour_use (grl_palette_heat (figure->hue, self->look.dark), self->cr);
  grl_painter_trace_quad (self, figure->at);
  cairo_fill (self->cr);
  cairo_restore (self->cr);
}

static void
paint_disc (GrlPainter *self, const GrlFigure *figure, GrlColour full)
{
  if (grl_rect_width (figure->at) <= 0 || grl_rect_height (figure->at) <= 0)
    return;
  cairo_save (self->cr);
  cairo_translate (self->cr, 0.5, 0.5);
  cairo_transform (self->cr, &self->matrix);
  cairo_translate (self->cr, grl_rect_centre_x (figure->at), grl_rect_centre_y (figure->at));
  cairo_scale (self->cr, grl_rect_width (figure->at) / 2, grl_rect_height (figure->at) / 2);
  cairo_arc (self->cr, 0, 0, 1, 0, 2 * G_PI);
  cairo_restore (self->cr);
  fill_and_stroke (self, figure, full);
}

/* Strokes the current path over a rim of paper, so that it reads on any ground. */
static void
stroke_with_rim (GrlPainter *self, GrlColour colour, double width)
{
  cairo_set_line_cap (self->cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join (self->cr, CAIRO_LINE_JOIN_ROUND);
  grl_colour_use (grl_colour_fade (grl_painter_tone (self, GRL_TONE_PAPER), 0.9), self->cr);
  cairo_set_line_width (self->cr, width + 2.5);
  cairo_stroke_preserve (self->cr);
  grl_colour_use (colour, self->cr);
  cairo_set_line_width (self->cr, width);
  cairo_stroke (self->cr);
  cairo_set_line_cap (self->cr, CAIRO_LINE_CAP_BUTT);
  cairo_set_line_join (self->cr, CAIRO_LINE_JOIN_MITER);
}

/* The middle of the pixel that a point of the world falls in. */
static void
to_pixel (const GrlPainter *self, double *x, double *y)
{
  GrlRect pixel = grl_painter_snap (self, (GrlRect){ *x, *y, *x, *y });

  *x = grl_rect_centre_x (pixel);
  *y = grl_rect_centre_y (pixel);
}

static void
trace_arrowhead (cairo_t *cr, double x, double y, double angle, double length)
{
  const double spread = 0.5;

  cairo_move_to (cr, x + length * cos (angle - spread), y + length * sin (angle - spread));
  cairo_line_to (cr, x, y);
  cairo_line_to (cr, x + length * cos (angle + spread), y + length * sin (angle + spread));
}

static void
paint_line (GrlPainter *self, const GrlFigure *figure, GrlColour full)
{
  GrlRect ends = figure->at;
  double angle, head;

  to_pixel (self, &ends.x0, &ends.y0);
  to_pixel (self, &ends.x1, &ends.y1);
  cairo_move_to (self->cr, ends.x0, ends.y0);
  cairo_line_to (self->cr, ends.x1, ends.y1);
  if (figure->kind == GRL_FIGURE_LINE)
    {
      stroke (self, grl_ink_get (figure->ink), full);
      return;
    }
  angle = atan2 (ends.y1 - ends.y0, ends.x1 - ends.x0);
  head = MIN (ARROW_LENGTH, hypot (ends.x1 - ends.x0, ends.y1 - ends.y0) / 3);
  if (head >= ARROW_LENGTH / 2)
    {
      trace_arrowhead (self->cr, ends.x0, ends.y0, angle, head);
      trace_arrowhead (self->cr, ends.x1, ends.y1, angle + G_PI, head);
    }
  stroke_with_rim (self, full, HALO_WIDTH);
}

static void
paint_mark (GrlPainter *self, const GrlFigure *figure, GrlColour full)
{
  gboolean minor = figure->ink == GRL_INK_RULED_OUT;
  double pitch = grl_painter_pitch (self);
  double radius = minor ? MIN (0.14 * pitch, 5) : CLAMP (0.25 * pitch, 2, 11);
  double x = grl_rect_centre_x (figure->at), y = grl_rect_centre_y (figure->at);
  cairo_t *cr = self->cr;

  if (radius < 1.5)
    return;
  to_pixel (self, &x, &y);
  if (figure->kind == GRL_FIGURE_CROSS)
    {
      cairo_move_to (cr, x - radius, y - radius);
      cairo_line_to (cr, x + radius, y + radius);
      cairo_move_to (cr, x - radius, y + radius);
      cairo_line_to (cr, x + radius, y - radius);
    }
  else if (figure->kind == GRL_FIGURE_TICK)
    {
      cairo_move_to (cr, x - radius, y);
      cairo_line_to (cr, x - radius / 3, y + radius * 0.7);
      cairo_line_to (cr, x + radius, y - radius * 0.8);
    }
  else
    cairo_arc (cr, x, y, figure->kind == GRL_FIGURE_RING ? 1.6 * radius : 0.4 * radius, 0,
               2 * G_PI);

  if (minor)
    stroke (self, grl_ink_get (figure->ink), full);
  else
    stroke_with_rim (self, full,
                     figure->kind == GRL_FIGURE_DOT ? 0.8 * radius : CLAMP (0.1 * pitch, 1.5, 3));
}

/* A label in an ink of metal stands on that metal, and covers the hatch behind it. */
static GrlColour
prepare_label_ground (GrlPainter *self, const GrlFigure *figure, GrlRect behind)
{
  const GrlInkStyle *ink = grl_ink_get (figure->ink);
  GrlColour full = grl_painter_colour (self, figure);
  GrlColour fill = grl_colour_mix (grl_painter_tone (self, GRL_TONE_PAPER), full, ink->fill);

  if (ink->depth != GRL_DEPTH_METAL)
    return grl_painter_dim (self, full);
  if (ink->hatch != GRL_HATCH_NONE)
    {
      grl_colour_use (grl_painter_dim (self, fill), self->cr);
      grl_trace_rect (self->cr, behind);
      cairo_fill (self->cr);
    }
  return grl_painter_dim (self, grl_colour_on (fill));
}

/* On a plate a name stands upright, on a tag of paper, wherever tracks are far enough apart. */
static void
paint_tag (GrlPainter *self, const GrlFigure *figure)
{
  double length =
      self->camera->scale * MAX (grl_rect_width (figure->at), grl_rect_height (figure->at));
  int size = (int) MIN (grl_painter_pitch (self), TAG_TEXT * self->camera->text_size);
  double x = grl_rect_centre_x (figure->at), y = grl_rect_centre_y (figure->at);
  GrlText text;

  if (self->look.no_labels || size < LEAST_LABEL_SIZE)
    return;
  text = grl_kit_text (self->kit, figure->text, size, GRL_TEXT_PLAIN);
  if (text.width > length + grl_painter_pitch (self))
    return;
  cairo_matrix_transform_point (&self->matrix, &x, &y);
  grl_colour_use (grl_colour_fade (grl_painter_tone (self, GRL_TONE_PAPER), TAG_OPACITY), self->cr);
  grl_trace_rounded (self->cr,
                     (GrlRect){ x - text.width / 2.0 - 2, y - text.height / 2.0,
                                x + text.width / 2.0 + 2, y + text.height / 2.0 },
                     2);
  cairo_fill (self->cr);
  grl_painter_write (self, text, x, y, 0.5,
                     grl_painter_dim (self, grl_painter_tone (self, GRL_TONE_TEXT)));
}

static void
paint_label (GrlPainter *self, const GrlFigure *figure)
{
  GrlRect box = grl_painter_snap (self, figure->at);
  gboolean upright = grl_rect_height (box) > 1.5 * grl_rect_width (box);
  double room = upright ? grl_rect_height (box) : grl_rect_width (box);
  double breadth = upright ? grl_rect_width (box) : grl_rect_height (box);
  int size = (int) MIN (LABEL_FILL * breadth, self->camera->text_size + 2);
  GrlText text;

  if (self->look.no_labels || size < LEAST_LABEL_SIZE
      || room < LEAST_LETTER_WIDTH * LEAST_LABEL_SIZE * (double) g_utf8_strlen (figure->text, -1))
    return;
  text = grl_kit_text (self->kit, figure->text, size, GRL_TEXT_PLAIN);
  if (text.width > room)
    {
      size = (int) (size * room / text.width);
      if (size < LEAST_LABEL_SIZE)
        return;
      text = grl_kit_text (self->kit, figure->text, size, GRL_TEXT_PLAIN);
    }

  cairo_save (self->cr);
  cairo_translate (self->cr, upright ? box.x0 : floor (grl_rect_centre_x (box)),
                   upright ? floor (grl_rect_centre_y (box)) : box.y0);
  if (upright)
    cairo_rotate (self->cr, -G_PI_2);
  room = ceil (text.width / 2.0) + 1;
  grl_painter_write (self, text, 0, breadth / 2, 0.5,
                     prepare_label_ground (self, figure, (GrlRect){ -room, 1, room, breadth - 1 }));
  cairo_restore (self->cr);
}

void
grl_paint_figure (GrlPainter *self, const GrlFigure *figure)
{
  GrlColour full = grl_painter_colour (self, figure);

  /* Rails and margins are the lie of the land, and stay when all else fades. */
  if (figure->ink != GRL_INK_SHADE)
    full = grl_painter_dim (self, full);
  if (figure->ink == GRL_INK_CELL && figure->kind == GRL_FIGURE_RECT)
    full = grl_colour_fade (full, CLAMP (grl_painter_pitch (self) / CELL_PITCH, 0.5, 1));
  switch (figure->kind)
    {
    case GRL_FIGURE_RECT:
      if (figure->ink == GRL_INK_HEAT)
        paint_tile (self, figure);
      else
        (grl_painter_is_stack (self) ? paint_slab : paint_rect) (self, figure, full);
      break;
    case GRL_FIGURE_DISC:
      paint_disc (self, figure, full);
      break;
    case GRL_FIGURE_VIA:
      grl_paint_via (self, figure);
      break;
    case GRL_FIGURE_LINE:
    case GRL_FIGURE_DIMENSION:
      paint_line (self, figure, full);
      break;
    case GRL_FIGURE_DOT:
    case GRL_FIGURE_RING:
    case GRL_FIGURE_CROSS:
    case GRL_FIGURE_TICK:
      paint_mark (self, figure, full);
      break;
    case GRL_FIGURE_LABEL:
      (grl_painter_is_stack (self) ? paint_tag : paint_label) (self, figure);
      break;
    case GRL_FIGURE_NOTE:
      break;
    }
}
