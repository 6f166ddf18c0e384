/* The grid of a cell of one width, with the architecture's rules in the grid's own units.
 *
 * Rows 0 and tracks + 1 are the rails, with PMOS by row 0. They and the margin hold no metal, so
 * that every run in the cell has two line ends. At a gear ratio, the grid has the columns of M1 as
 * well as those of the devices. */
#pragma once

#include "cell/spec.h"

typedef struct
{
  GrlProblem *problem; /* the grid, the rules that a clip has too, and a net for each signal */
  int width;
  int tracks;
  int step;                                /* half a gate pitch, in grid units */
  int row_step;                            /* one track */
  int eol_adjacent[GRL_N_CELL_LAYERS + 1]; /* the widest gap that it forbids */
  int cols[2 * GRL_MAX_CELL_WIDTH];        /* the grid's column for each column of the devices */
} GrlFrame;

void grl_frame_init (GrlFrame *self, const GrlCellSpec *spec, int width);
void grl_frame_clear (GrlFrame *self);

/* The rows on which a diffusion takes a contact. */
GrlRun grl_frame_diffusion (const GrlFrame *self, const GrlCellSpec *spec, GrlMosType row,
                            int column);

/* A whole gate, and what is left of it in one row when it is cut. With an odd number of tracks, the
 * cut takes the middle one. */
GrlRun grl_frame_gate (const GrlFrame *self, int gate);
GrlRun grl_frame_half_gate (const GrlFrame *self, GrlMosType row, int gate);

/* In steps: half gate pitches along a row, and tracks across it. */
double grl_frame_length (const GrlFrame *self, GrlRun run);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlFrame, grl_frame_clear)
