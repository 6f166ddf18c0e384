#include "scene/draw/density.h"

#define MOST_SQUARES_ACROSS 128

GrlBox
grl_density_square (const GrlDensity *self, int square)
{
  int x = self->area.x0 + square % self->n_columns * self->side;
  int y = self->area.y0 + square / self->n_columns * self->side;

  return (GrlBox){ x, y, x + MIN (self->side, self->area.x1 - x),
                   y + MIN (self->side, self->area.y1 - y) };
}

int
grl_density_find (const GrlDensity *self, GrlPoint point)
{
  int column = (point.x - self->area.x0) / self->side, row = (point.y - self->area.y0) / self->side;

  return CLAMP (row, 0, self->n_rows - 1) * self->n_columns
         + CLAMP (column, 0, self->n_columns - 1);
}

static void
count_pins (GrlDensity *self, const GrlDesign *design, const GrlDesignNet *net)
{
  for (guint i = 0; i < net->terminals->len; i++)
    {
      GrlBox pin = grl_design_terminal_box (design, grl_design_net_terminal (net, i));
      int *count;

      if (grl_box_is_empty (pin))
        continue;
      count = &self->counts[grl_density_find (self, grl_box_centre (pin))];
      ++*count;
      self->most = MAX (self->most, *count);
    }
}

/* A square is as large as a window, unless that would make too many. */
GrlDensity *
grl_density_new (const GrlDesign *design)
{
  GrlBox area = grl_box_is_empty (design->die) ? (GrlBox){ 0 } : design->die;
  int window = grl_box_width (grl_design_box_around (design, (GrlBox){ 0 }, GRL_WINDOW_TRACKS));
  int side =
      MAX (window, MAX (grl_box_width (area), grl_box_height (area)) / MOST_SQUARES_ACROSS + 1);
  GrlDensity head = { area, side, (grl_box_width (area) - 1) / side + 1,
                      (grl_box_height (area) - 1) / side + 1 };
  GrlDensity *self;

  head.n_columns = MAX (head.n_columns, 1);
  head.n_rows = MAX (head.n_rows, 1);
  self = g_malloc0 (sizeof head + grl_density_n_squares (&head) * sizeof (int));
  *self = head;
  for (guint i = 0; i < design->nets->len; i++)
    if (grl_design_net_needs_routing (grl_design_net (design, i)))
      count_pins (self, design, grl_design_net (design, i));
  return self;
}

static int
compare_fullest_first (gconstpointer a, gconstpointer b, gpointer counts)
{
  return ((const int *) counts)[*(const int *) b] - ((const int *) counts)[*(const int *) a];
}

GArray *
grl_density_rank (const GrlDensity *self, guint most)
{
  GArray *squares = grl_ints_new ();

  for (int i = 0; i < grl_density_n_squares (self); i++)
    if (self->counts[i] > 0)
      grl_ints_add (squares, i);
  g_array_sort_with_data (squares, compare_fullest_first, (gpointer) self->counts);
  return g_array_set_size (squares, MIN (squares->len, most));
}
