#include "scene/cell/pen.h"

#define MOST_CHARS 16
#define MOST_SCALE 1.25

GrlColour
grl_pen_hue (const GrlPen *self, int hue, double strength)
{
  return grl_colour_mix (grl_pen_tone (self, GRL_TONE_PAPER), grl_palette_layer (hue, self->dark),
                         strength);
}

/* Names in one cell differ most at their ends. */
static GrlText
lay_out (GrlPen *self, const char *name, int size)
{
  g_autofree char *valid = g_utf8_make_valid (name, -1);
  glong n_extra = g_utf8_strlen (valid, -1) - MOST_CHARS;
  g_autofree char *text =
      n_extra > 0 ? g_strconcat ("…", g_utf8_offset_to_pointer (valid, n_extra + 1), NULL) : NULL;

  return grl_kit_text (&self->kit, text != NULL ? text : valid, size, GRL_TEXT_PLAIN);
}

double
grl_pen_measure (GrlPen *self, const char *name, int size)
{
  return lay_out (self, name, size).width;
}

void
grl_pen_write (GrlPen *self, const char *name, int size, double x, double y, double align,
               GrlColour colour)
{
  GrlText text = lay_out (self, name, size);

  grl_colour_use (colour, self->cr);
  cairo_move_to (self->cr, x - align * text.width, y - text.height / 2.0);
  pango_cairo_show_layout (self->cr, text.layout);
  cairo_new_path (self->cr);
}

void
grl_pen_line (GrlPen *self, GrlRect ends, double width, GrlColour colour)
{
  cairo_move_to (self->cr, ends.x0, ends.y0);
  cairo_line_to (self->cr, ends.x1, ends.y1);
  cairo_set_line_width (self->cr, width);
  cairo_set_line_cap (self->cr, CAIRO_LINE_CAP_ROUND);
  grl_colour_use (colour, self->cr);
  cairo_stroke (self->cr);
}

void
grl_pen_box (GrlPen *self, GrlRect box, GrlColour fill, GrlColour outline)
{
  cairo_rectangle (self->cr, box.x0, box.y0, grl_rect_width (box), grl_rect_height (box));
  grl_colour_use (fill, self->cr);
  cairo_fill_preserve (self->cr);
  cairo_set_line_width (self->cr, 1);
  grl_colour_use (outline, self->cr);
  cairo_stroke (self->cr);
}

void
grl_pen_fit (GrlPen *self, GrlRect panel, double width, double height)
{
  double scale = CLAMP (MIN (grl_rect_width (panel) / width, grl_rect_height (panel) / height),
                        0.01, MOST_SCALE);

  cairo_translate (self->cr, grl_rect_centre_x (panel) - scale * width / 2,
                   grl_rect_centre_y (panel) - scale * height / 2);
  cairo_scale (self->cr, scale, scale);
}

GrlColour
grl_pen_chain_colour (const GrlPen *self, const GrlCellSteps *steps, int gate)
{
  static const int hues[] = { 3, 8, 4, 2, 9, 10 };
  const GrlSlot *slots = steps->placement.slots[steps->row];
  guint n_begun = 0;

  for (int i = 1; i <= gate; i++)
    n_begun += slots[i].transistor != GRL_NONE && slots[i - 1].transistor == GRL_NONE;
  return grl_pen_hue (self, hues[(n_begun - 1) % G_N_ELEMENTS (hues)], 1);
}
