#include "scene/plot/scaling-plot.h"

#include "scene/export.h"
#include "scene/paint/painter.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* In pixels. */
enum
{
  PANEL_WIDTH = 420,
  PANEL_HEIGHT = 270,
  LEFT = 58,
  RIGHT = 16,
  TOP = 36,
  BOTTOM = 34,
  KEY_WIDTH = 210,
  KEY_HEIGHT = 20,
  KEY_SAMPLE = 28,
  TEXT_SIZE = 12,
  GAP = 4,
  CROSS = 6,
  DOT = 5
};

#define N_TICKS 5
#define KEYS_PER_LINE (2 * PANEL_WIDTH / KEY_WIDTH)
#define FAINT 0.13 /* of the text's colour */

typedef struct
{
  const GrlScalingStudy *study;
  GrlKit kit;
  cairo_t *cr;

  /* Of the panel at hand. */
  const GrlCellMeasure *measure;
  double tick; /* from one grid line to the next */
} Plot;

/* `align` is the share of the text's width that lies left of x; y is its middle. */
static void
write_text (Plot *self, const char *text, GrlTextStyle style, int x, int y, double align)
{
  g_autofree char *printable = grl_text_printable (text);

  grl_painter_write (&(GrlPainter){ self->cr, &self->kit },
                     grl_kit_text (&self->kit, printable, TEXT_SIZE, style), x, y, align,
                     grl_palette_tone (GRL_TONE_TEXT, FALSE));
}

/* The colour tells the cell, and is grey for GRL_NONE. The dashes tell the gear ratio. */
static void
stroke (cairo_t *cr, int cell, int gear)
{
  static const struct
  {
    int n;
    double lengths[4];
  } dashes[] = { { 0 }, { 2, { 6, 4 } }, { 2, { 2, 3 } }, { 4, { 8, 3, 2, 3 } } };
  guint kind = gear % G_N_ELEMENTS (dashes);

  grl_colour_use (cell == GRL_NONE ? grl_palette_tone (GRL_TONE_GREY, FALSE)
                                   : grl_palette_layer (cell % GRL_MAX_LAYERS + 1, FALSE),
                  cr);
  cairo_set_dash (cr, dashes[kind].lengths, dashes[kind].n, 0);
  cairo_stroke (cr);
}

static void
trace_cross (cairo_t *cr, int x, int y)
{
  cairo_move_to (cr, x - CROSS / 2.0, y - CROSS / 2.0);
  cairo_rel_line_to (cr, CROSS, CROSS);
  cairo_rel_move_to (cr, 0, -CROSS);
  cairo_rel_line_to (cr, -CROSS, CROSS);
}

static const GrlScalingPoint *
point_at (const GrlScalingStudy *study, guint i)
{
  return &g_array_index (study->points, GrlScalingPoint, i);
}

/* The least round number of which N_TICKS reach the largest value. */
static double
choose_tick (const GrlScalingStudy *study, const GrlCellMeasure *measure)
{
  static const double leads[] = { 1, 2, 3, 4, 5, 6, 8, 10 };
  double least = measure->is_count ? 1 : 1e-4, decade;
  guint lead = 0;

  for (guint i = 0; i < study->points->len; i++)
    if (point_at (study, i)->result->layout != NULL)
      least = MAX (least, measure->of (point_at (study, i)->result->layout) / N_TICKS);
  decade = pow (10, floor (log10 (least)));
  while (lead + 1 < G_N_ELEMENTS (leads) && leads[lead] * decade < least)
    lead++;
  return leads[lead] * decade;
}

static int
x_of (const Plot *self, int architecture)
{
  return LEFT
         + (2 * architecture + 1) * (PANEL_WIDTH - LEFT - RIGHT)
               / (2 * self->study->n_architectures);
}

static int
y_of (const Plot *self, double value)
{
  return PANEL_HEIGHT - BOTTOM
         - (int) lround (value / (N_TICKS * self->tick) * (PANEL_HEIGHT - TOP - BOTTOM));
}

/* The line breaks off where the cell has no layout. */
static void
paint_line (const Plot *self, int cell, int gear)
{
  for (guint i = 0; i < self->study->points->len; i++)
    {
      const GrlScalingPoint *point = point_at (self->study, i);

      if (point->cell != cell || point->gear != gear)
        continue;
      if (point->result->layout == NULL)
        cairo_new_sub_path (self->cr);
      else
        cairo_line_to (self->cr, x_of (self, point->architecture),
                       y_of (self, self->measure->of (point->result->layout)));
    }
  stroke (self->cr, cell, gear);
}

/* A dot, or for a cell with no layout a cross above the panel. */
static void
paint_mark (const Plot *self, const GrlScalingPoint *point)
{
  const GrlCellLayout *layout = point->result->layout;
  int x = x_of (self, point->architecture), step = CROSS + GAP;

  if (layout == NULL)
    trace_cross (self->cr, x + step * (2 * point->cell + 1 - (int) self->study->cells->len) / 2,
                 TOP - CROSS - step * point->gear);
  else
    cairo_arc (self->cr, x, y_of (self, self->measure->of (layout)), DOT / 2.0 - 1, 0, 2 * G_PI);
  stroke (self->cr, point->cell, 0);
}

static void
paint_panel (Plot *self, const GrlCellMeasure *measure)
{
  const GrlScalingStudy *study = self->study;
  int named = GRL_NONE;

  self->measure = measure;
  self->tick = choose_tick (study, measure);
  write_text (self, _ (measure->title), GRL_TEXT_BOLD, LEFT, TOP / 2, 0);
  for (int i = 0; i <= N_TICKS; i++)
    {
      int y = y_of (self, i * self->tick);

      grl_colour_use (grl_colour_mix (grl_palette_tone (GRL_TONE_PAPER, FALSE),
                                      grl_palette_tone (GRL_TONE_TEXT, FALSE), FAINT),
                      self->cr);
      grl_trace_rect (self->cr, (GrlRect){ LEFT, y, PANEL_WIDTH - RIGHT, y + 1 });
      cairo_fill (self->cr);
      write_text (self, grl_number (i * self->tick).text, GRL_TEXT_PLAIN, LEFT - GAP, y, 1);
    }
  for (guint i = 0; i < study->points->len; i++)
    {
      const GrlScalingPoint *point = point_at (study, i);

      if (point->architecture > named)
        write_text (self, point->result->spec->architecture.name, GRL_TEXT_PLAIN,
                    x_of (self, named = point->architecture), PANEL_HEIGHT - BOTTOM / 2, 0.5);
      cairo_new_path (self->cr);
      paint_mark (self, point);
    }
  for (int gear = 0; study->gears[gear] != NULL; gear++)
    for (int cell = 0; cell < (int) study->cells->len; cell++)
      paint_line (self, cell, gear);
}

static int
count_series (const GrlScalingStudy *study)
{
  return (int) (study->cells->len + g_strv_length ((char **) study->gears));
}

/* The cells, the gear ratios, and then the cross. */
static void
paint_key (Plot *self, int place)
{
  int n_cells = (int) self->study->cells->len;
  gboolean is_cell = place < n_cells, is_cross = place == count_series (self->study);
  int x = LEFT / 2 + place % KEYS_PER_LINE * KEY_WIDTH;
  int y = 2 * PANEL_HEIGHT + place / KEYS_PER_LINE * KEY_HEIGHT + KEY_HEIGHT / 2;

  cairo_new_path (self->cr);
  if (is_cross)
    trace_cross (self->cr, x + (KEY_SAMPLE - CROSS) / 2, y);
  else
    {
      cairo_move_to (self->cr, x, y);
      cairo_rel_line_to (self->cr, KEY_SAMPLE - CROSS, 0);
    }
  stroke (self->cr, is_cell ? place : GRL_NONE, is_cell || is_cross ? 0 : place - n_cells);
  write_text (self,
              is_cell    ? ((GrlNetlist *) self->study->cells->pdata[place])->name
              : is_cross ? _ ("No layout")
                         : self->study->gears[place - n_cells],
              GRL_TEXT_PLAIN, x + KEY_SAMPLE, y, 0);
}

static void
paint (cairo_t *cr, gpointer data)
{
  Plot *self = data;

  self->cr = cr;
  grl_colour_use (grl_palette_tone (GRL_TONE_PAPER, FALSE), cr);
  cairo_paint (cr);
  for (int i = 0; i < GRL_N_CELL_MEASURES; i++)
    {
      int x = i % 2 * PANEL_WIDTH, y = i / 2 * PANEL_HEIGHT;

      cairo_save (cr);
      cairo_translate (cr, x, y);
      paint_panel (self, &grl_cell_measures[i]);
      cairo_restore (cr);
    }
  for (int place = 0; place <= count_series (self->study); place++)
    paint_key (self, place);
}

gboolean
grl_scaling_plot_export (const GrlScalingStudy *study, const char *path, GError **error)
{
  int height = 2 * PANEL_HEIGHT + (count_series (study) / KEYS_PER_LINE + 2) * KEY_HEIGHT;
  Plot plot = { study };
  gboolean is_written;

  grl_kit_init (&plot.kit);
  is_written = grl_drawing_export (path, 2 * PANEL_WIDTH, height, paint, &plot, error);
  grl_kit_clear (&plot.kit);
  return is_written;
}
