/* Where the fingers of a cell stand. */
#pragma once

#include "cell/spec.h"

/* What stands on one gate of one row. */
typedef struct
{
  int transistor;   /* GRL_NONE: nothing */
  gboolean flipped; /* its drain is on the left */
} GrlSlot;

/* A plain value, zeroed past `width`, so that two can be compared as bytes. */
typedef struct
{
  int width;
  GrlSlot slots[GRL_N_ROWS][GRL_MAX_CELL_WIDTH]; /* by gate */
  gboolean cut[GRL_MAX_CELL_WIDTH];              /* the gate is cut between the rows */
} GrlPlacement;

static inline void
grl_placement_init (GrlPlacement *self, int width)
{
  *self = (GrlPlacement){ .width = width };
  for (int gate = 0; gate < width; gate++)
    self->slots[GRL_PMOS][gate].transistor = self->slots[GRL_NMOS][gate].transistor = GRL_NONE;
}

static inline int
grl_placement_n_columns (const GrlPlacement *self)
{
  return 2 * self->width - 1;
}

/* The signal that a finger puts on this column of the row, gate or diffusion, or GRL_NONE. */
static inline int
grl_placement_signal (const GrlPlacement *self, const GrlNetlist *netlist, GrlMosType row,
                      int column)
{
  for (int gate = column / 2; gate <= (column + 1) / 2; gate++)
    {
      GrlSlot slot = self->slots[row][gate];
      const GrlTransistor *transistor;

      if (slot.transistor == GRL_NONE)
        continue;
      transistor = grl_netlist_transistor (netlist, slot.transistor);
      if (column == 2 * gate)
        return transistor->gate;
      return (column < 2 * gate) == slot.flipped ? transistor->drain : transistor->source;
    }
  return GRL_NONE;
}
