/* Headings and rulers. They keep to the edge of the world, or of the pane once the world has grown
 * past it. */
#include "scene/paint/painter.h"
#include "scene/plot/plot.h"
#include "scene/sites.h"

#include <float.h>
#include <glib/gi18n-lib.h>
#include <math.h>

/* In text sizes. */
#define RULER_TEXT 0.84
#define COLUMN_SPACING 2.6
#define ROW_SPACING 1.25
#define MICRON_SPACING 6.0
#define CHIP_HEIGHT 1.6

#define GAP 5 /* pixels */

static void
write_mark (GrlPainter *self, GrlRect world, GrlDirection ruler, double coordinate, double number)
{
  GrlText text = grl_kit_text (self->kit, grl_number (number).text,
                               (int) (RULER_TEXT * self->camera->text_size), GRL_TEXT_PLAIN);
  GrlColour grey = grl_painter_tone (self, GRL_TONE_GREY);
  double x = coordinate, y = coordinate;

  cairo_matrix_transform_point (&self->matrix, &x, &y);
  if (ruler == GRL_HORIZONTAL)
    grl_painter_write (self, text, x, world.y1 + 2 + text.height / 2.0, 0.5, grey);
  else if (text.width + GAP <= world.x0 - self->pane->frame.x0 + GAP)
    grl_painter_write (self, text, world.x0 - GAP, y, 1, grey);
  else
    {
      cairo_save (self->cr);
      cairo_translate (self->cr, world.x0 - GAP, round (y));
      cairo_rotate (self->cr, -G_PI_2);
      grl_painter_write (self, text, 0, -text.height / 2.0, 0.5, grey);
      cairo_restore (self->cr);
    }
}

static void
paint_grid_rulers (GrlPainter *self, const GrlGrid *grid, GrlRect world, GrlRect seen)
{
  GrlBox sites = grl_sites_within (grid, seen);
  double per_text = self->camera->text_size / self->camera->scale;
  double column_pitch = grl_rect_width (self->camera->bounds) / (grid->n_cols + 2 * grid->margin);
  double row_pitch = grl_rect_height (self->camera->bounds) / grid->n_rows;
  double pitch = MIN (self->camera->pitch, MIN (column_pitch, row_pitch));
  int column_step = (int) grl_plot_round_step (MAX (1, COLUMN_SPACING * per_text / pitch));
  int row_step = (int) grl_plot_round_step (MAX (1, ROW_SPACING * per_text / pitch));

  for (int col = sites.x0; col <= sites.x1; col++)
    if (col % column_step == 0)
      write_mark (self, world, GRL_HORIZONTAL, grid->x[col], col);
  /* Rows may be unevenly spaced. */
  for (int row = sites.y0, last = GRL_NONE; row <= sites.y1; row++)
    if (row % row_step == 0 && (last == GRL_NONE || grid->y[row] - grid->y[last] >= per_text))
      {
        write_mark (self, world, GRL_VERTICAL, grid->y[row], row);
        last = row;
      }
}

static void
paint_micron_rulers (GrlPainter *self, double units, GrlRect world, GrlRect seen)
{
  double step =
      grl_plot_round_step (MICRON_SPACING * self->camera->text_size / self->camera->scale / units);

  for (gint64 i = (gint64) ceil (seen.x0 / units / step); (double) i * step * units <= seen.x1; i++)
    write_mark (self, world, GRL_HORIZONTAL, (double) i * step * units, (double) i * step);
  for (gint64 i = (gint64) ceil (seen.y0 / units / step); (double) i * step * units <= seen.y1; i++)
    write_mark (self, world, GRL_VERTICAL, (double) i * step * units, (double) i * step);
}

static GrlColour
layer_colour (const GrlPainter *self, const GrlScene *scene, int layer)
{
  return grl_palette_layer (scene->layer_hues[layer] > 0 ? scene->layer_hues[layer] : layer,
                            self->look.dark);
}

/* A layer's name on its colour, with `align` of it left of x. Gives its right edge. */
static double
paint_chip (GrlPainter *self, const GrlScene *scene, int layer, double x, double y, double align)
{
  double size = self->camera->text_size;
  GrlText text = grl_kit_text (self->kit, scene->layer_names[layer], (int) size, GRL_TEXT_BOLD);
  GrlColour colour = layer_colour (self, scene, layer);
  double width = text.width + size, half = round (CHIP_HEIGHT * size / 2);
  double left = MAX (self->pane->frame.x0, round (x - align * width));

  grl_colour_use (colour, self->cr);
  grl_trace_rounded (self->cr, (GrlRect){ left, round (y) - half, left + width, round (y) + half },
                     GAP);
  cairo_fill (self->cr);
  grl_painter_write (self, text, left + width / 2, round (y), 0.5, grl_colour_on (colour));
  return left + width;
}

/* Writes the key to the vias that lead to `other` so that it ends at `right`, if it then starts
 * after `left`. Gives where it starts. */
static double
paint_via_key (GrlPainter *self, const GrlScene *scene, int other, double left, double right,
               double y)
{
  double size = self->camera->text_size, half = floor (0.42 * size), x;
  g_autofree char *words = NULL;
  GrlText text;

  if (other < 1 || other > scene->n_layers || self->look.by_net || scene->grid == NULL)
    return right;
  words = g_strdup_printf (_ ("via to %s"), scene->layer_names[other]);
  text = grl_kit_text (self->kit, words, (int) (RULER_TEXT * size), GRL_TEXT_PLAIN);
  x = round (right - text.width - GAP - half);
  if (x - half < left)
    return right;
  grl_painter_write (self, text, right, y, 1, grl_painter_tone (self, GRL_TONE_GREY));
  grl_paint_via_glyph (self, grl_rect_grow ((GrlRect){ x - 1, round (y) - 1, x, round (y) }, half),
                       grl_palette_layer (other, self->look.dark), other > self->pane->layer);
  return x - half - size;
}

/* Where the names of all layers do not fit, those between the lowest and the highest shrink to a
 * patch of their colour. Gives the right edge. */
static double
paint_chips (GrlPainter *self, const GrlScene *scene, double x, double y)
{
  double size = self->camera->text_size, half = round (CHIP_HEIGHT * size / 2), end = x;
  int lowest = grl_camera_lowest_layer (self->camera, self->pane), highest = lowest;

  for (int layer = 1; layer <= scene->n_layers; layer++)
    if (grl_camera_shows (self->camera, self->pane, layer))
      {
        end += grl_kit_text (self->kit, scene->layer_names[layer], (int) size, GRL_TEXT_BOLD).width
               + size + GAP;
        highest = layer;
      }
  for (int layer = lowest; layer <= highest; layer++)
    {
      if (!grl_camera_shows (self->camera, self->pane, layer))
        continue;
      if (end <= self->pane->frame.x1 || layer == lowest || layer == highest)
        {
          x = paint_chip (self, scene, layer, x, y, 0) + GAP;
          continue;
        }
      grl_colour_use (layer_colour (self, scene, layer), self->cr);
      grl_trace_rounded (self->cr, (GrlRect){ x, round (y) - half, x + 2 * GAP, round (y) + half },
                         GAP / 2.0);
      cairo_fill (self->cr);
      x += 3 * GAP;
    }
  return x;
}

static void
paint_heading (GrlPainter *self, const GrlScene *scene, GrlRect world)
{
  double size = self->camera->text_size;
  double x = world.x0, y = world.y0 - GAP - CHIP_HEIGHT * size / 2;

  cairo_save (self->cr);
  grl_trace_rect (self->cr, self->pane->frame);
  cairo_clip (self->cr);
  x = paint_chips (self, scene, x, y);
  if (self->pane->layer != GRL_ALL_LAYERS)
    paint_via_key (self, scene, self->pane->layer - 1, x,
                   paint_via_key (self, scene, self->pane->layer + 1, x, world.x1, y), y);
  cairo_restore (self->cr);
}

/* Each plate has its name at its leftmost corner. */
static void
paint_plate_names (GrlPainter *self, const GrlScene *scene)
{
  for (int layer = 1; layer <= scene->n_layers; layer++)
    if (grl_camera_shows (self->camera, self->pane, layer))
      {
        cairo_matrix_t matrix = grl_camera_matrix (self->camera, self->pane, layer);
        double x = matrix.xx > 0 ? scene->bounds.x0 : scene->bounds.x1;
        double y = matrix.xy > 0 ? scene->bounds.y0 : scene->bounds.y1;

        cairo_matrix_transform_point (&matrix, &x, &y);
        paint_chip (self, scene, layer, x - GAP, y, 1);
      }
}

/* Beside the edge of the lowest plate on which (x, y) lies, along `out`. */
static void
write_plate_mark (GrlPainter *self, double x, double y, GrlPoint out, double number)
{
  GrlText text = grl_kit_text (self->kit, grl_number (number).text,
                               (int) (RULER_TEXT * self->camera->text_size), GRL_TEXT_PLAIN);
  double dx = out.x, dy = out.y, length;

  cairo_matrix_transform_point (&self->matrix, &x, &y);
  cairo_matrix_transform_distance (&self->matrix, &dx, &dy);
  length = MAX (hypot (dx, dy), DBL_MIN);
  x += dx / length * (text.width / 2.0 + GAP);
  y += dy / length * (text.height / 2.0 + GAP);
  if (grl_rect_holds (grl_rect_grow (self->pane->frame, -text.height / 2.0), x, y))
    grl_painter_write (self, text, x, y, 0.5, grl_painter_tone (self, GRL_TONE_GREY));
}

/* Along x, or along y, on the edge that is nearer to the viewer. */
static void
paint_plate_ruler (GrlPainter *self, const GrlScene *scene, gboolean along_x)
{
  const cairo_matrix_t *matrix = &self->matrix;
  const GrlGrid *grid = scene->grid;
  GrlRect world = scene->bounds;
  int side = (along_x ? matrix->yy : matrix->yx) > 0 ? 1 : -1;
  double edge = along_x ? (side > 0 ? world.y1 : world.y0) : (side > 0 ? world.x1 : world.x0);
  double pixels = along_x ? hypot (matrix->xx, matrix->yx) : hypot (matrix->xy, matrix->yy);
  double units = scene->units_per_micron > 0 ? scene->units_per_micron : 1;
  double spacing =
      (scene->units_per_micron > 0 ? MICRON_SPACING : COLUMN_SPACING) * self->camera->text_size;
  double step = grl_plot_round_step (MAX (spacing / pixels, 1) / units);
  GrlRect seen = grl_rect_intersection (world, self->visible);
  double first = along_x ? seen.x0 : seen.y0, last = along_x ? seen.x1 : seen.y1;

  if (grl_rect_is_empty (seen) || (scene->units_per_micron == 0 && grid == NULL))
    return;
  if (scene->units_per_micron == 0)
    {
      GrlBox sites = grl_sites_within (grid, seen);

      first = along_x ? sites.x0 : sites.y0;
      last = along_x ? sites.x1 : sites.y1;
    }
  for (gint64 i = (gint64) ceil (first / units / step); (double) i * step * units <= last; i++)
    {
      double number = (double) i * step;
      double at = scene->units_per_micron > 0 ? number * units
                                              : (along_x ? grid->x : grid->y)[(int) number];

      write_plate_mark (self, along_x ? at : edge, along_x ? edge : at,
                        along_x ? (GrlPoint){ 0, side } : (GrlPoint){ side, 0 }, number);
    }
}

void
grl_paint_frame (GrlPainter *self, const GrlScene *scene)
{
  cairo_matrix_t inverse;
  GrlRect world, seen;

  if (grl_painter_is_stack (self))
    {
      paint_plate_names (self, scene);
      grl_painter_enter_layer (self, MAX (grl_camera_lowest_layer (self->camera, self->pane), 1));
      paint_plate_ruler (self, scene, TRUE);
      paint_plate_ruler (self, scene, FALSE);
      return;
    }
  grl_painter_enter_layer (self, 1);
  world = grl_rect_intersection (grl_painter_snap (self, scene->bounds), self->pane->area);
  if (grl_rect_is_empty (world))
    {
      paint_heading (self, scene, self->pane->area);
      return;
    }
  inverse = self->matrix;
  cairo_matrix_invert (&inverse);
  seen = grl_rect_transform (world, &inverse);
  paint_heading (self, scene, world);
  if (scene->units_per_micron > 0)
    paint_micron_rulers (self, scene->units_per_micron, world, seen);
  else if (scene->grid != NULL)
    paint_grid_rulers (self, scene->grid, world, seen);
}
