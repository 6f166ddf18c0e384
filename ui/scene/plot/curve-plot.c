#include "scene/plot/curve-plot.h"

#include "scene/plot/plot-private.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* In pixels. */
enum
{
  FILE_WIDTH = 720,
  FILE_HEIGHT = 420,
  LEFT = 56,
  RIGHT = 28,
  TOP = 58,
  BOTTOM = 46,
  TICK_SPACING = 56,
  DOT = 4,
  LIT_DOT = 7
};

/* Shares of the text's colour. */
#define FAINT 0.12
#define QUIET 0.7

typedef struct
{
  const GrlRuleCurve *curve;
  double low, high;  /* of the values */
  double most, tick; /* of the counts */
  GrlRect frame;
  GrlKit kit;
  cairo_t *cr;
  gboolean dark;
} Plot;

static Plot
lay_out (const GrlRuleCurve *curve, int width, int height)
{
  Plot self = { curve, curve->now, curve->now, MAX (curve->n_now, 1),
                .frame = { LEFT, TOP, MAX (width - RIGHT, LEFT + 1),
                           MAX (height - BOTTOM, TOP + 1) } };

  for (guint i = 0; i < curve->points->len; i++)
    {
      const GrlCurvePoint *point = grl_rule_curve_point (curve, i);

      self.low = MIN (self.low, point->value);
      self.high = MAX (self.high, point->value);
      self.most = MAX (self.most, point->n_findings);
    }
  if (self.high == self.low)
    self.high = self.low > 0 ? 2 * self.low : 1;
  self.tick = MAX (
      1, grl_plot_round_step (self.most / MAX (1, grl_rect_height (self.frame) / TICK_SPACING)));
  self.most = self.tick * ceil (self.most / self.tick);
  return self;
}

static double
x_of (const Plot *self, double value)
{
  return self->frame.x0 + 2 * GRL_PLOT_GAP
         + (value - self->low) / (self->high - self->low)
               * (grl_rect_width (self->frame) - 4 * GRL_PLOT_GAP);
}

static double
y_of (const Plot *self, double count)
{
  return round (self->frame.y1 - count / self->most * grl_rect_height (self->frame));
}

static GrlColour
shade (const Plot *self, double share)
{
  return grl_colour_mix (grl_palette_tone (GRL_TONE_PAPER, self->dark),
                         grl_palette_tone (GRL_TONE_TEXT, self->dark), share);
}

/* `align` is the share of the text's width that lies left of x; y is its middle. */
static void
write_text (Plot *self, const char *text, GrlTextStyle style, double x, double y, double align,
            double share)
{
  g_autofree char *printable = grl_text_printable (text);

  grl_painter_write (&(GrlPainter){ self->cr, &self->kit },
                     grl_kit_text (&self->kit, printable, GRL_PLOT_TEXT, style), x, y, align,
                     shade (self, share));
}

static void
fill (const Plot *self, GrlRect rect, double share)
{
  grl_colour_use (shade (self, share), self->cr);
  grl_trace_rect (self->cr, rect);
  cairo_fill (self->cr);
}

static void
paint_axes (Plot *self)
{
  const GrlRuleCurve *curve = self->curve;
  GrlRect frame = self->frame;
  double step = grl_plot_round_step ((self->high - self->low)
                                     / MAX (1, grl_rect_width (frame) / TICK_SPACING));
  double now = round (x_of (self, curve->now));
  g_autofree char *axis =
      *curve->unit ? g_strdup_printf ("%s (%s)", curve->rule, curve->unit) : g_strdup (curve->rule);
  g_autofree char *heading = g_strdup_printf (_ ("Findings over %s"), curve->rule);

  step = *curve->unit ? step : MAX (step, 1);
  write_text (self, heading, GRL_TEXT_BOLD, GRL_PLOT_GAP, GRL_PLOT_TEXT + 2, 0, 1);
  for (int i = 0; i * self->tick <= self->most; i++)
    {
      double y = y_of (self, i * self->tick);

      fill (self, (GrlRect){ frame.x0, y, frame.x1, y + 1 }, i == 0 ? 3 * FAINT : FAINT);
      write_text (self, grl_number (i * self->tick).text, GRL_TEXT_PLAIN, frame.x0 - GRL_PLOT_GAP,
                  y, 1, QUIET);
    }
  for (gint64 i = (gint64) ceil (self->low / step); (double) i * step <= self->high; i++)
    write_text (self, grl_number ((double) i * step).text, GRL_TEXT_PLAIN,
                x_of (self, (double) i * step), frame.y1 + GRL_PLOT_TEXT + 2, 0.5, QUIET);
  write_text (self, axis, GRL_TEXT_PLAIN, grl_rect_centre_x (frame),
              frame.y1 + 3 * GRL_PLOT_TEXT - 2, 0.5, 1);
  fill (self, (GrlRect){ now, frame.y0 - GRL_PLOT_TEXT, now + 1, frame.y1 }, 3 * FAINT);
  write_text (self, _ ("in force"), GRL_TEXT_PLAIN, now, frame.y0 - 2 * GRL_PLOT_TEXT, 0.5, QUIET);
}

/* A count stands above its point, unless the last one written is in the way. */
static void
paint_points (Plot *self, int lit)
{
  const GrlRuleCurve *curve = self->curve;
  GrlColour colour = grl_palette_tone (GRL_TONE_ACCENT, self->dark);
  double free_from = 0;

  cairo_new_path (self->cr);
  for (guint i = 0; i < curve->points->len; i++)
    cairo_line_to (self->cr, x_of (self, grl_rule_curve_point (curve, i)->value),
                   y_of (self, grl_rule_curve_point (curve, i)->n_findings));
  grl_colour_use (colour, self->cr);
  cairo_stroke (self->cr);
  for (guint i = 0; i < curve->points->len; i++)
    {
      const GrlCurvePoint *point = grl_rule_curve_point (curve, i);
      GrlNumberText count = grl_number (point->n_findings);
      double x = x_of (self, point->value), y = y_of (self, point->n_findings);
      double width = grl_kit_text (&self->kit, count.text, GRL_PLOT_TEXT, GRL_TEXT_BOLD).width;

      grl_colour_use (point->n_findings > 0 ? colour : grl_palette_tone (GRL_TONE_GOOD, self->dark),
                      self->cr);
      cairo_new_path (self->cr);
      cairo_arc (self->cr, x, y, (int) i == lit ? LIT_DOT : DOT, 0, 2 * G_PI);
      cairo_fill (self->cr);
      if (x - width - DOT < free_from && (int) i != lit)
        continue;
      write_text (self, count.text, (int) i == lit ? GRL_TEXT_BOLD : GRL_TEXT_PLAIN, x - DOT / 2.0,
                  y - GRL_PLOT_TEXT, 1, 1);
      free_from = x;
    }
}

void
grl_curve_plot_paint (const GrlRuleCurve *curve, cairo_t *cr, int width, int height, int lit,
                      gboolean dark)
{
  Plot self = lay_out (curve, width, height);

  self.cr = cr;
  self.dark = dark;
  grl_kit_init (&self.kit);
  cairo_save (cr);
  fill (&self, (GrlRect){ 0, 0, width, height }, 0);
  paint_axes (&self);
  paint_points (&self, lit);
  cairo_restore (cr);
  grl_kit_clear (&self.kit);
}

int
grl_curve_plot_pick (const GrlRuleCurve *curve, int width, double x)
{
  Plot self = lay_out (curve, width, FILE_HEIGHT);
  double least = G_MAXDOUBLE;
  int nearest = GRL_NONE;

  for (guint i = 0; i < curve->points->len; i++)
    {
      double distance = fabs (x_of (&self, grl_rule_curve_point (curve, i)->value) - x);

      nearest = distance < least ? (int) i : nearest;
      least = MIN (least, distance);
    }
  return nearest;
}

static void
paint_for_file (cairo_t *cr, gpointer curve)
{
  grl_curve_plot_paint (curve, cr, FILE_WIDTH, FILE_HEIGHT, GRL_NONE, FALSE);
}

gboolean
grl_curve_plot_export (const GrlRuleCurve *curve, const char *path, GError **error)
{
  return grl_drawing_export (path, FILE_WIDTH, FILE_HEIGHT, paint_for_file, (gpointer) curve,
                             error);
}
