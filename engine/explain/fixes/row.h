/* Legal moves of cells along their row: for a window's fixes, and for the repair of a design. */
#pragma once

#include "model/design/floor.h"

#define GRL_N_NEAR_SHIFTS 9

typedef struct
{
  GrlBox outline;
  int step; /* from one site to the next; 0 if the cell has to stay */
  gboolean may_flip, is_filler;
} GrlRowCell;

/* Cells of other rows may be among its cells. It owns nothing. */
typedef struct
{
  GArray *cells; /* of GrlRowCell, in any order */
  GrlBox room;   /* that a cell which moves must keep to */
  const GrlFloorPart *floor;
  int n_floor;
} GrlRow;

typedef struct
{
  int n_sites; /* to the right */
  gboolean flips;
} GrlShift;

/* What happens to one cell. */
typedef struct
{
  int cell, dx;
  gboolean flips;
  gboolean goes; /* a filler that makes way */
} GrlRowStep;

/* Those that are tried whatever is in a cell's way, the least first. */
extern const GrlShift grl_near_shifts[GRL_N_NEAR_SHIFTS];

/* Each gives an array of GrlRowStep, or NULL if the move is not legal. The first step is the cell's
 * own. A shift pushes a few neighbours along, unless the cell comes down in a gap beyond them. */
GArray *grl_row_shift (const GrlRow *self, int cell, GrlShift shift);
GArray *grl_row_swap (const GrlRow *self, int left, int right);

static inline const GrlRowCell *
grl_row_cell (const GrlRow *self, int i)
{
  return &g_array_index (self->cells, GrlRowCell, i);
}

static inline const GrlRowStep *
grl_row_steps_at (const GArray *steps, guint i)
{
  return &g_array_index (steps, GrlRowStep, i);
}
