#include "term/raster.h"

#include "teach/nanometres.h"

#include <math.h>

enum
{
  ALL_DOTS = 15,
  LEAST_SIDE = 8,      /* units of the world */
  X_LABEL_COLUMNS = 9, /* at least, from one label to the next */
  Y_LABEL_LINES = 3,
  STEPS_ACROSS = 4
};

static void
centre_on (GrlSight *self, double x, double y, double width, double height)
{
  double most = GRL_MAX_COORDINATE;
  double half_x = CLAMP (width, LEAST_SIDE, most) / 2,
         half_y = CLAMP (height, LEAST_SIDE, most) / 2;

  x = CLAMP (x, -most, most);
  y = CLAMP (y, -most, most);
  self->wanted = self->seen = (GrlBox){ (int) lround (x - half_x), (int) lround (y - half_y),
                                        (int) lround (x + half_x), (int) lround (y + half_y) };
}

void
grl_sight_zoom (GrlSight *self, gboolean in)
{
  GrlPoint middle = grl_box_centre (self->wanted);
  double factor = in ? 1 / G_SQRT2 : G_SQRT2;

  centre_on (self, middle.x, middle.y, factor * grl_box_width (self->wanted),
             factor * grl_box_height (self->wanted));
}

void
grl_sight_pan (GrlSight *self, int right, int up)
{
  GrlPoint middle = grl_box_centre (self->wanted);

  centre_on (self, middle.x + (double) right * grl_box_width (self->seen) / STEPS_ACROSS,
             middle.y + (double) up * grl_box_height (self->seen) / STEPS_ACROSS,
             grl_box_width (self->wanted), grl_box_height (self->wanted));
}

/* The least of 1, 2, 5, 10, 20… microns and their tenths that is not below `least` units. */
static double
choose_step (const GrlTech *tech, double least)
{
  double microns = MAX (least, 1) / tech->rules.units, power = pow (10, floor (log10 (microns)));

  return power * (microns <= power ? 1 : microns <= 2 * power ? 2 : microns <= 5 * power ? 5 : 10);
}

/* For the finest step that any usual screen takes. */
int
grl_sight_gutter (const GrlSight *self, const GrlTech *tech)
{
  int side = MAX (grl_box_width (self->wanted), grl_box_height (self->wanted));
  int n_decimals = MAX ((int) ceil (-log10 (choose_step (tech, side / 20.0)) - 1e-6), 0);
  double farthest = MAX (ABS (self->wanted.y0), ABS (self->wanted.y1)) + side;

  return (int) strlen (grl_number (floor (farthest / tech->rules.units)).text)
         + (self->wanted.y0 < side) + (n_decimals > 0 ? n_decimals + 1 : 1) + 1;
}

static GrlNumberText
write_length (const GrlRaster *self, double microns)
{
  return grl_number (self->in_nanometres ? microns * GRL_NM_PER_MICRON : microns);
}

static int
width_of (const GrlRaster *self)
{
  return grl_box_width (self->area) + 1;
}

static int
height_of (const GrlRaster *self)
{
  return grl_box_height (self->area) + 1;
}

GrlRaster
grl_raster_init (GrlSight *sight, GrlBox area)
{
  GrlRaster self = { { area.x0, area.y0, MAX (area.x0, area.x1), MAX (area.y0, area.y1) } };
  GrlPoint middle = grl_box_centre (sight->wanted);
  int width = width_of (&self), height = height_of (&self);

  self.scale = MAX ((double) MAX (grl_box_width (sight->wanted), LEAST_SIDE) / width,
                    grl_box_height (sight->wanted) / (2.0 * height));
  self.left = middle.x - self.scale * width / 2;
  self.top = middle.y + self.scale * height;
  self.cells = g_new0 (GrlRasterCell, (gsize) width * height);
  sight->seen = (GrlBox){ (int) MAX (self.left, -2.0 * GRL_MAX_COORDINATE),
                          (int) MAX (self.top - 2 * self.scale * height, -2.0 * GRL_MAX_COORDINATE),
                          (int) MIN (self.left + self.scale * width, 2.0 * GRL_MAX_COORDINATE),
                          (int) MIN (self.top, 2.0 * GRL_MAX_COORDINATE) };
  return self;
}

void
grl_raster_clear (GrlRaster *self)
{
  g_clear_pointer (&self->cells, g_free);
}

/* The dots whose centres lie between two places, or else the one in which their middle lies. Those
 * out of sight are cut down to one. */
static void
find_dots (double from, double to, int n_dots, int *first, int *last)
{
  double low = ceil (from - 0.5), high = floor (to - 0.5);

  if (low > high)
    low = high = floor ((from + to) / 2);
  *first = (int) CLAMP (low, -2, n_dots + 1);
  *last = (int) CLAMP (high, -2, n_dots + 1);
}

/* Dots count from the top left. */
static GrlBox
dots_of (const GrlRaster *self, GrlBox box)
{
  GrlBox dots;

  find_dots (2 * (box.x0 - self->left) / self->scale, 2 * (box.x1 - self->left) / self->scale,
             2 * width_of (self), &dots.x0, &dots.x1);
  find_dots ((self->top - box.y1) / self->scale, (self->top - box.y0) / self->scale,
             2 * height_of (self), &dots.y0, &dots.y1);
  return dots;
}

static GrlRasterCell *
cell_at_dot (GrlRaster *self, int x, int y)
{
  return x >= 0 && y >= 0 && x < 2 * width_of (self) && y < 2 * height_of (self)
             ? &self->cells[y / 2 * width_of (self) + x / 2]
             : NULL;
}

GrlGlyph *
grl_raster_at (GrlRaster *self, GrlPoint point)
{
  GrlBox dot = dots_of (self, grl_box_at (point));
  GrlRasterCell *cell = cell_at_dot (self, dot.x0, dot.y0);

  return cell != NULL ? &cell->glyph : NULL;
}

void
grl_raster_mark (GrlRaster *self, GrlPoint point, gunichar c, GrlTermTone tone)
{
  GrlGlyph *glyph = grl_raster_at (self, point);

  if (glyph != NULL)
    *glyph = (GrlGlyph){ c, tone };
}

/* The kinds differ by shade where they fill a character, so they need no colour. */
void
grl_raster_add_shape (GrlRaster *self, const GrlShape *shape, GrlTermTone tone)
{
  static const gunichar quarters[] = U" ▘▝▀▖▌▞▛▗▚▐▜▄▙▟";
  static const gunichar shades[] = {
    [GRL_SHAPE_PIN] = U'▓',     [GRL_SHAPE_OBSTRUCTION] = U'░', [GRL_SHAPE_BLOCKAGE] = U'╳',
    [GRL_SHAPE_SPECIAL] = U'▒', [GRL_SHAPE_WIRE] = U'█',
  };
  GrlBox dots = dots_of (self, shape->box);

  if (GRL_PLANE_IS_CUT (shape->plane))
    {
      grl_raster_mark (self, grl_box_centre (shape->box), U'◆', tone);
      return;
    }
  for (int y = dots.y0; y <= dots.y1; y++)
    for (int x = dots.x0; x <= dots.x1; x++)
      {
        GrlRasterCell *cell = cell_at_dot (self, x, y);

        if (cell == NULL)
          continue;
        cell->dots = (cell->plane == shape->plane ? cell->dots : 0) | 1 << (x % 2 + 2 * (y % 2));
        cell->plane = shape->plane;
        cell->glyph =
            (GrlGlyph){ cell->dots == ALL_DOTS ? shades[shape->kind] : quarters[cell->dots], tone };
      }
}

void
grl_raster_outline (GrlRaster *self, GrlBox box, GrlTermTone tone)
{
  GrlBox dots = dots_of (self, box);
  GrlBox edge = { dots.x0 & ~1, dots.y0 & ~1, dots.x1 & ~1, dots.y1 & ~1 };

  for (int y = edge.y0; y <= edge.y1; y += 2)
    for (int x = edge.x0; x <= edge.x1; x += 2)
      {
        GrlRasterCell *cell = cell_at_dot (self, x, y);
        int across = x == edge.x0 ? 0 : x == edge.x1 ? 2 : 1;
        int down = y == edge.y0 ? 0 : y == edge.y1 ? 2 : 1;

        if (cell != NULL && (across != 1 || down != 1))
          cell->glyph = (GrlGlyph){ U"┌┄┐┆ ┆└┄┘"[3 * down + across], tone };
      }
}

void
grl_raster_bracket (GrlRaster *self, GrlBox box, GrlTermTone tone)
{
  GrlBox dots = grl_box_grow (dots_of (self, box), 2);

  for (int i = 0; i < 4; i++)
    {
      GrlRasterCell *cell =
          cell_at_dot (self, i % 2 ? dots.x1 : dots.x0, i / 2 ? dots.y1 : dots.y0);

      if (cell != NULL)
        cell->glyph = (GrlGlyph){ U"┏┓┗┛"[i], tone };
    }
}

static void
show_x_axis (const GrlRaster *self, GrlScreen *screen, const GrlTech *tech)
{
  double step = choose_step (tech, X_LABEL_COLUMNS * self->scale), units = step * tech->rules.units;
  int free_from = 0;

  for (gint64 i = (gint64) ceil (self->left / units);; i++)
    {
      int column = (int) (((double) i * units - self->left) / self->scale);
      g_autofree char *label = g_strconcat ("╵", write_length (self, (double) i * step).text, NULL);

      if (column + grl_screen_measure (label) > width_of (self))
        return;
      if (column >= free_from)
        free_from = column + 1
                    + grl_screen_write (screen, self->area.x0 + column, self->area.y1 + 1,
                                        width_of (self) - column, label, GRL_TERM_FAINT);
    }
}

static void
show_y_axis (const GrlRaster *self, GrlScreen *screen, const GrlTech *tech, int gutter)
{
  double step = choose_step (tech, 2 * Y_LABEL_LINES * self->scale);
  double units = step * tech->rules.units;

  for (gint64 i = (gint64) floor (self->top / units);; i--)
    {
      int line = (int) ((self->top - (double) i * units) / (2 * self->scale));
      g_autofree char *label =
          g_strdup_printf ("%*s╴", gutter - 1, write_length (self, (double) i * step).text);

      if (line >= height_of (self))
        break;
      grl_screen_write (screen, self->area.x0 - gutter, self->area.y0 + line, gutter, label,
                        GRL_TERM_FAINT);
    }
  grl_screen_write (screen, self->area.x0 - gutter, self->area.y1 + 1, gutter,
                    self->in_nanometres ? "nm" : "µm", GRL_TERM_FAINT);
}

void
grl_raster_show (const GrlRaster *self, GrlScreen *screen, const GrlTech *tech, int gutter)
{
  for (int y = 0; y < height_of (self); y++)
    for (int x = 0; x < width_of (self); x++)
      {
        GrlGlyph glyph = self->cells[y * width_of (self) + x].glyph;

        grl_screen_put (screen, self->area.x0 + x, self->area.y0 + y, glyph.c ? glyph.c : ' ',
                        glyph.tone);
      }
  show_x_axis (self, screen, tech);
  if (gutter > 0)
    show_y_axis (self, screen, tech, gutter);
}
