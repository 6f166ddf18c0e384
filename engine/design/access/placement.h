/* The ways in which a placer can set a cell on the tracks. */
#pragma once

#include "design/access/access.h"
#include "model/design/floor.h"

/* Tracks that repeat only after more sites or rows than this are taken to repeat then. */
#define GRL_MOST_OFFSETS 8

/* An array of GrlCellPlacement, without their findings: each offset in N, FN, FS and S. */
GArray *grl_list_placements (const GrlDesign *library, const GrlMacro *macro);

/* The step by which the cell can be moved along its row. */
int grl_macro_step (const GrlMacro *self, const GrlTech *tech);

/* Whether the cell sees the same tracks and vias in both places. */
gboolean grl_placements_are_alike (const GrlTech *tech, const GrlMacro *macro,
                                   const GrlCellPlacement *a, const GrlCellPlacement *b);

/* From the cell's coordinates to the design's, and back. */
static inline GrlBox
grl_placement_apply (const GrlCellPlacement *self, const GrlMacro *macro, GrlBox box)
{
  return grl_macro_place (macro, box, self->at, self->orient);
}

static inline GrlBox
grl_placement_undo (const GrlCellPlacement *self, const GrlMacro *macro, GrlBox box)
{
  return grl_macro_unplace (macro, box, self->at, self->orient);
}
