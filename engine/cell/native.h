/* A native stack is ASAP7's kind: it has no M0, and its M1 runs both ways.
 *
 * It keeps the four layers of a cell's grid. GRL_LAYER_M0 holds the M1 that runs along the cell, on
 * the architecture's `m1_rows` and the middle row, and GRL_LAYER_M1 the M1 that runs across it, on
 * the gates. A via between the two is only a bend, and they may not cross without one. The grid has
 * a row for each of those rows and for each track of M2. A diffusion takes a V0 on its outer rows
 * of M1, and a gate on the middle one.
 *
 * A wire on the device layer is local interconnect: LIG from gate to gate on the middle row, or
 * LISD between the diffusions on both sides of a dummy gate.
 *
 * Rules are distances in nm between the edges that are drawn. */
#pragma once

#include "cell/frame.h"

#define GRL_MAX_M1_ROWS 6 /* by each rail */

static inline gboolean
grl_architecture_is_native (const GrlArchitecture *self)
{
  return self->m1_rows[0] != 0;
}

static inline gboolean
grl_cell_spec_is_native (const GrlCellSpec *self)
{
  return grl_architecture_is_native (&self->architecture);
}

/* Whether the option means anything on this stack. One that does not cannot be set. */
gboolean grl_architecture_has_option (const GrlArchitecture *self, GrlOptionId id);

/* Whether a conflict may name the option. */
static inline gboolean
grl_option_is_rule (GrlOptionId id)
{
  return id < GRL_N_CELL_RULES || id >= GRL_OPTION_SPACE;
}

/* Of the grid, from the PMOS rail: an array of int, in half nanometres, without the rails. */
GArray *grl_architecture_list_rows (const GrlArchitecture *self, gboolean of_m1, gboolean of_m2);

/* Whether one dummy gate may part the transistor from another such, under mixed breaks. Local
 * interconnect bridges that gap, so on a native stack this holds for all. */
static inline gboolean
grl_cell_spec_is_crossover (const GrlCellSpec *self, int transistor)
{
  return grl_cell_spec_is_native (self)
         || grl_netlist_transistor (self->netlist, transistor)->crossover;
}

static inline gboolean
grl_cell_spec_bars_notches (const GrlCellSpec *self)
{
  return grl_architecture_is_strict (&self->architecture, GRL_OPTION_NOTCH);
}

static inline int
grl_frame_middle_row (const GrlFrame *self)
{
  return (self->tracks + 1) / 2;
}

static inline gboolean
grl_frame_has_m2_row (const GrlFrame *self, int row)
{
  return self->problem->grid->layers[GRL_LAYER_M2].has_row[row];
}

static inline gboolean
grl_via_is_bend (const GrlCellSpec *spec, GrlSite foot)
{
  return foot.layer == GRL_LAYER_M0 && grl_cell_spec_is_native (spec);
}
