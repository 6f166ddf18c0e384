/* How many signal pins lie in each square of a design. */
#pragma once

#include "gridlock.h"

typedef struct
{
  GrlBox area;
  int side, n_columns, n_rows;
  int most;     /* in one square */
  int counts[]; /* row by row */
} GrlDensity;

/* Free it with g_free. */
GrlDensity *grl_density_new (const GrlDesign *design);

static inline int
grl_density_n_squares (const GrlDensity *self)
{
  return self->n_columns * self->n_rows;
}

GrlBox grl_density_square (const GrlDensity *self, int square);

/* The square that holds the point, or the nearest. */
int grl_density_find (const GrlDensity *self, GrlPoint point);

/* Ints: up to `most` squares that hold pins, the fullest first. */
GArray *grl_density_rank (const GrlDensity *self, guint most);
