/* Where the plot's marks stand. */
#include "scene/plot/plot-private.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* In pixels. */
#define LEFT_MARGIN 84.0
#define TOP_MARGIN 52.0
#define BOTTOM_MARGIN 56.0
#define LEGEND_ROW 22.0
#define TICK_SPACING 56.0
#define MOST_DODGE 7.0
#define PICK_RADIUS 12.0

#define DODGED_SHARE 0.8 /* of a place */

double
grl_plot_round_step (double step)
{
  double power = pow (10, floor (log10 (step)));

  return power * (step <= power ? 1 : step <= 2 * power ? 2 : step <= 5 * power ? 5 : 10);
}

char *
grl_plot_label (const GrlPlot *self, int setting)
{
  g_autofree char *name = grl_text_printable (grl_study_setting (self->study, setting)->name);
  int n_unroutable = grl_study_tally (self->study, setting).n_of_verdict[GRL_VERDICT_UNROUTABLE];

  if (n_unroutable == 0)
    return g_steal_pointer (&name);
  return g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%s (%d unroutable)", "%s (%d unroutable)", n_unroutable), name,
      n_unroutable);
}

static int
compare_marks (gconstpointer left, gconstpointer right)
{
  const GrlPlotMark *a = left, *b = right;

  if (a->unroutable || b->unroutable)
    return a->unroutable - b->unroutable;
  return (a->extra > b->extra) - (a->extra < b->extra);
}

static GArray *
list_marks (const GrlStudy *study, int setting)
{
  GArray *curve = g_array_new (FALSE, FALSE, sizeof (GrlPlotMark));

  for (int clip = 0; clip < grl_study_n_clips (study); clip++)
    {
      const GrlStudyPoint *point = grl_study_point (study, clip, setting);
      GrlPlotMark mark = { { clip, setting }, point->verdict == GRL_VERDICT_UNROUTABLE };

      mark.proved =
          mark.unroutable || (point->optimal && grl_study_point (study, clip, 0)->optimal);
      if (mark.unroutable || grl_study_get_extra (study, clip, setting, &mark.extra))
        g_array_append_val (curve, mark);
    }
  g_array_sort (curve, compare_marks);
  return curve;
}

static void
choose_scale (GrlPlot *self)
{
  for (guint setting = 0; setting < self->curves->len; setting++)
    {
      const GArray *curve = self->curves->pdata[setting];

      for (int i = 0; i < (int) curve->len; i++)
        {
          self->low = MIN (self->low, grl_plot_mark (curve, i)->extra);
          self->high = MAX (self->high, grl_plot_mark (curve, i)->extra);
        }
    }
  self->high = MAX (self->high, self->low + 1);
  self->tick =
      MAX (1, grl_plot_round_step ((self->high - self->low)
                                   / MAX (1, grl_rect_height (self->frame) / TICK_SPACING)));
  self->low = self->tick * floor (self->low / self->tick);
  self->high = self->tick * ceil (self->high / self->tick);
}

static void
lay_out (GrlPlot *self)
{
  int n_curves = (int) self->curves->len - self->first_curve;
  double legend_width = 0;

  for (int setting = self->first_curve; setting < (int) self->curves->len; setting++)
    {
      g_autofree char *label = grl_plot_label (self, setting);

      legend_width =
          MAX (legend_width, grl_kit_text (&self->kit, label, GRL_PLOT_TEXT, GRL_TEXT_PLAIN).width);
    }
  legend_width = MIN (legend_width + GRL_PLOT_SAMPLE + 3 * GRL_PLOT_GAP, self->width / 3.0);
  self->legend =
      (GrlRect){ self->width - legend_width, TOP_MARGIN, self->width, self->height - GRL_PLOT_GAP };
  self->legend_row = CLAMP (grl_rect_height (self->legend) / n_curves, GRL_PLOT_TEXT, LEGEND_ROW);
  self->frame = (GrlRect){ LEFT_MARGIN, TOP_MARGIN + GRL_PLOT_BAND,
                           MAX (self->legend.x0 - 2 * GRL_PLOT_GAP, LEFT_MARGIN + 1),
                           MAX (self->height - BOTTOM_MARGIN, TOP_MARGIN + 2 * GRL_PLOT_BAND) };
}

/* Curves often coincide, so each stands a little aside, and in the band a little higher or lower.
 */
static void
place_marks (GrlPlot *self, int setting)
{
  int n_curves = (int) self->curves->len - self->first_curve;
  double turn = setting - self->first_curve - (n_curves - 1) / 2.0;
  double dodge =
      MIN (MOST_DODGE, DODGED_SHARE * grl_rect_width (self->frame) / self->n_places / n_curves);
  GArray *curve = self->curves->pdata[setting];

  for (guint i = 0; i < curve->len; i++)
    {
      GrlPlotMark *mark = &g_array_index (curve, GrlPlotMark, i);

      mark->x = grl_plot_x (self, i) + turn * dodge;
      mark->y = mark->unroutable ? self->frame.y0 - GRL_PLOT_BAND / 2
                                       - turn * (GRL_PLOT_BAND - GRL_PLOT_GAP) / n_curves
                                 : grl_plot_y (self, mark->extra);
    }
}

GrlPlot *
grl_plot_new (const GrlStudy *study, int width, int height)
{
  GrlPlot *self = g_new (GrlPlot, 1);

  *self = (GrlPlot){ study,
                     .width = width,
                     .height = height,
                     .curves = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref),
                     .first_curve = grl_study_n_settings (study) > 1,
                     .n_places = MAX (1, grl_study_n_clips (study)) };
  grl_kit_init (&self->kit);
  for (int setting = 0; setting < grl_study_n_settings (study); setting++)
    g_ptr_array_add (self->curves, list_marks (study, setting));
  g_array_set_size (self->curves->pdata[0],
                    self->first_curve > 0 ? 0 : ((GArray *) self->curves->pdata[0])->len);
  lay_out (self);
  choose_scale (self);
  for (int setting = 0; setting < grl_study_n_settings (study); setting++)
    place_marks (self, setting);
  return self;
}

void
grl_plot_free (GrlPlot *self)
{
  g_ptr_array_unref (self->curves);
  grl_kit_clear (&self->kit);
  g_free (self);
}

GrlPlotPick
grl_plot_pick (const GrlPlot *self, double x, double y)
{
  int row = self->first_curve + (int) floor ((y - self->legend.y0) / self->legend_row);
  GrlPlotPick pick = GRL_PLOT_NOTHING;
  double nearest = PICK_RADIUS;

  if (x >= self->legend.x0 && row >= self->first_curve && row < (int) self->curves->len)
    return (GrlPlotPick){ GRL_NONE, row };
  for (guint setting = 0; setting < self->curves->len; setting++)
    for (int i = 0; i < (int) ((GArray *) self->curves->pdata[setting])->len; i++)
      {
        const GrlPlotMark *mark = grl_plot_mark (self->curves->pdata[setting], i);

        if (hypot (mark->x - x, mark->y - y) > nearest)
          continue;
        nearest = hypot (mark->x - x, mark->y - y);
        pick = mark->pick;
      }
  return pick;
}

static int
find_place (const GrlPlot *self, GrlPlotPick point)
{
  const GArray *curve = point.setting != GRL_NONE ? self->curves->pdata[point.setting] : NULL;

  for (int i = 0; curve != NULL && i < (int) curve->len; i++)
    if (grl_plot_mark (curve, i)->pick.clip == point.clip)
      return i;
  return GRL_NONE;
}

gboolean
grl_plot_locate (const GrlPlot *self, GrlPlotPick point, double *x, double *y)
{
  int place = find_place (self, point);

  if (place == GRL_NONE)
    return FALSE;
  *x = grl_plot_mark (self->curves->pdata[point.setting], place)->x;
  *y = grl_plot_mark (self->curves->pdata[point.setting], place)->y;
  return TRUE;
}

GrlPlotPick
grl_plot_step (const GrlPlot *self, GrlPlotPick from, int n_places, int n_curves)
{
  int setting = from.setting == GRL_NONE ? self->first_curve
                                         : CLAMP (from.setting + n_curves, self->first_curve,
                                                  (int) self->curves->len - 1);
  const GArray *curve = self->curves->pdata[setting];
  int place = find_place (self, from) + n_places;

  if (curve->len == 0)
    return (GrlPlotPick){ GRL_NONE, setting };
  return grl_plot_mark (curve, CLAMP (place, 0, (int) curve->len - 1))->pick;
}

static void
paint_for_file (cairo_t *cr, gpointer plot)
{
  grl_plot_paint (plot, cr, GRL_PLOT_NOTHING, FALSE);
}

/* A file can be as tall as its legend needs. */
gboolean
grl_plot_export (const GrlStudy *study, const char *path, GError **error)
{
  int height =
      MAX (GRL_PLOT_HEIGHT, (int) (2 * TOP_MARGIN + LEGEND_ROW * grl_study_n_settings (study)));
  g_autoptr (GrlPlot) plot = grl_plot_new (study, GRL_PLOT_WIDTH, height);

  return grl_drawing_export (path, GRL_PLOT_WIDTH, height, paint_for_file, plot, error);
}
