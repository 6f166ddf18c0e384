#include "scene/plot/plot-private.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* In pixels. */
#define MARK_RADIUS 3.6
#define CURVE_WIDTH 1.4
#define HEADING_TEXT 15
#define PLACE_LABEL_SPACING 36.0

/* Shares of the full colour. */
#define FAINT 0.08
#define DIMMED 0.18
#define QUIET 0.7

enum
{
  N_COLOURS = 7,
  N_FORMS = 3
};

typedef struct
{
  GrlPlot *plot;
  cairo_t *cr;
  gboolean dark;
  GrlPlotPick lit;
} Pen;

static GrlColour
on_paper (const Pen *pen, GrlColour colour, double share)
{
  return grl_colour_mix (grl_palette_tone (GRL_TONE_PAPER, pen->dark), colour, share);
}

static GrlColour
text_colour (const Pen *pen, double share)
{
  return on_paper (pen, grl_palette_tone (GRL_TONE_TEXT, pen->dark), share);
}

/* `align` is the share of the text's width that lies left of x; y is its middle. */
static void
write_sized (const Pen *pen, const char *words, int size, double x, double y, double align,
             double share)
{
  GrlText text = grl_kit_text (&pen->plot->kit, words, size,
                               size > GRL_PLOT_TEXT ? GRL_TEXT_BOLD : GRL_TEXT_PLAIN);

  grl_painter_write (&(GrlPainter){ pen->cr, &pen->plot->kit }, text, x, y, align,
                     text_colour (pen, share));
}

static void
write_text (const Pen *pen, const char *words, double x, double y, double align, double share)
{
  write_sized (pen, words, GRL_PLOT_TEXT, x, y, align, share);
}

static void
paint_heading (const Pen *pen)
{
  const GrlStudy *study = pen->plot->study;
  g_autofree char *base = grl_text_printable (grl_study_setting (study, 0)->name);
  g_autofree char *heading = g_strdup_printf (_ ("Extra cost over %s"), base);
  int n_lost = grl_study_tally (study, 0).n_of_verdict[GRL_VERDICT_UNROUTABLE];
  g_autofree char *lost =
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%d clip is unroutable even so.",
                                    "%d clips are unroutable even so.", n_lost),
                       n_lost);
  g_autofree char *caption =
      g_strjoin (" ", _ ("A hollow mark is not proved optimal."), n_lost > 0 ? lost : NULL, NULL);

  write_sized (pen, heading, HEADING_TEXT, pen->plot->frame.x0, HEADING_TEXT + 2, 0, 1);
  write_text (pen, caption, pen->plot->frame.x0, 2 * HEADING_TEXT + GRL_PLOT_GAP, 0, QUIET);
}

static void
paint_axes (const Pen *pen)
{
  const GrlPlot *plot = pen->plot;
  GrlRect frame = plot->frame;
  int step = (int) MAX (
      1, grl_plot_round_step (PLACE_LABEL_SPACING * plot->n_places / grl_rect_width (frame)));

  grl_colour_use (on_paper (pen, grl_palette_tone (GRL_TONE_CONFLICT, pen->dark), FAINT), pen->cr);
  grl_trace_rect (pen->cr, (GrlRect){ frame.x0, frame.y0 - GRL_PLOT_BAND, frame.x1, frame.y0 });
  cairo_fill (pen->cr);
  write_text (pen, _ ("unroutable"), frame.x0 - GRL_PLOT_GAP, frame.y0 - GRL_PLOT_BAND / 2, 1,
              QUIET);
  for (int i = (int) lround (plot->low / plot->tick); i <= lround (plot->high / plot->tick); i++)
    {
      double y = round (grl_plot_y (plot, i * plot->tick));

      grl_colour_use (text_colour (pen, i == 0 ? 2 * DIMMED : FAINT), pen->cr);
      grl_trace_rect (pen->cr, (GrlRect){ frame.x0, y, frame.x1, y + 1 });
      cairo_fill (pen->cr);
      write_text (pen, grl_number (i * plot->tick).text, frame.x0 - GRL_PLOT_GAP, y, 1, QUIET);
    }
  for (int place = step; place <= plot->n_places; place += step)
    write_text (pen, grl_number (place).text, grl_plot_x (plot, place - 1),
                frame.y1 + GRL_PLOT_TEXT, 0.5, QUIET);
  write_text (pen, _ ("Clips, sorted by what each setting adds to their cost"),
              grl_rect_centre_x (frame), frame.y1 + 3 * GRL_PLOT_TEXT, 0.5, 1);
}

static gboolean
is_dimmed (const Pen *pen, int setting)
{
  return pen->lit.setting != GRL_NONE && pen->lit.setting != setting;
}

/* With many settings, three in a row share a colour, as do those of one SADP layer. */
static GrlColour
curve_colour (const Pen *pen, int setting)
{
  int hue = grl_study_n_settings (pen->plot->study) > N_COLOURS ? setting / N_FORMS : setting;

  return on_paper (pen, grl_palette_layer (1 + hue % N_COLOURS, pen->dark),
                   is_dimmed (pen, setting) ? DIMMED : 1);
}

static void
stroke_curve (const Pen *pen, int setting)
{
  static const double dashes[N_FORMS][2] = { { 1, 0 }, { 6, 3 }, { 2, 3 } };

  grl_colour_use (curve_colour (pen, setting), pen->cr);
  cairo_set_dash (pen->cr, dashes[setting % N_FORMS], setting % N_FORMS == 0 ? 0 : 2, 0);
  cairo_stroke (pen->cr);
  cairo_set_dash (pen->cr, NULL, 0, 0);
}

/* A disc, a triangle or a diamond. */
static void
paint_mark (const Pen *pen, const GrlPlotMark *mark, double radius)
{
  static const int n_corners[N_FORMS] = { 0, 3, 4 };
  const double pointed = 1.25; /* so that all look as large */
  int n = n_corners[mark->pick.setting % N_FORMS];

  cairo_new_path (pen->cr);
  if (n == 0)
    cairo_arc (pen->cr, mark->x, mark->y, radius, 0, 2 * G_PI);
  for (int i = 0; i < n; i++)
    cairo_line_to (pen->cr, mark->x + pointed * radius * sin (2 * G_PI * i / n),
                   mark->y - pointed * radius * cos (2 * G_PI * i / n));
  cairo_close_path (pen->cr);
  grl_colour_use (on_paper (pen, curve_colour (pen, mark->pick.setting), mark->proved), pen->cr);
  cairo_fill_preserve (pen->cr);
  grl_colour_use (curve_colour (pen, mark->pick.setting), pen->cr);
  cairo_stroke (pen->cr);
}

static void
paint_curve (const Pen *pen, int setting)
{
  const GArray *curve = pen->plot->curves->pdata[setting];

  cairo_new_path (pen->cr);
  for (int i = 0; i < (int) curve->len && !grl_plot_mark (curve, i)->unroutable; i++)
    cairo_line_to (pen->cr, grl_plot_mark (curve, i)->x, grl_plot_mark (curve, i)->y);
  stroke_curve (pen, setting);
  for (int i = 0; i < (int) curve->len; i++)
    {
      const GrlPlotMark *mark = grl_plot_mark (curve, i);

      paint_mark (pen, mark,
                  (1 + (setting == pen->lit.setting && mark->pick.clip == pen->lit.clip))
                      * MARK_RADIUS);
    }
}

static void
paint_legend_row (const Pen *pen, int setting)
{
  const GrlPlot *plot = pen->plot;
  g_autofree char *label = grl_plot_label (plot, setting);
  double x = plot->legend.x0,
         y = plot->legend.y0 + (setting - plot->first_curve + 0.5) * plot->legend_row;

  cairo_move_to (pen->cr, x, y);
  cairo_line_to (pen->cr, x + GRL_PLOT_SAMPLE, y);
  stroke_curve (pen, setting);
  paint_mark (
      pen,
      &(GrlPlotMark){ { GRL_NONE, setting }, .proved = TRUE, .x = x + GRL_PLOT_SAMPLE / 2, .y = y },
      MARK_RADIUS);
  write_text (pen, label, x + GRL_PLOT_SAMPLE + GRL_PLOT_GAP, y, 0,
              is_dimmed (pen, setting) ? 2 * DIMMED : 1);
}

void
grl_plot_paint (GrlPlot *self, cairo_t *cr, GrlPlotPick lit, gboolean dark)
{
  Pen pen = { self, cr, dark, lit };

  cairo_save (cr);
  grl_colour_use (grl_palette_tone (GRL_TONE_PAPER, dark), cr);
  cairo_paint (cr);
  paint_heading (&pen);
  paint_axes (&pen);
  cairo_set_line_width (cr, CURVE_WIDTH);
  for (int setting = self->first_curve; setting < (int) self->curves->len; setting++)
    {
      paint_curve (&pen, setting);
      paint_legend_row (&pen, setting);
    }
  if (lit.setting != GRL_NONE)
    paint_curve (&pen, lit.setting);
  cairo_restore (cr);
}
