/* Where one net's wires and vias may stand among the other metal, whatever the grid.
 *
 * This only chooses where to search, and proves nothing. So it errs towards legality: corners are
 * grown square, and a shape asks what it would of a wire that runs along all of it. */
#pragma once

#include "model/tech/real.h"

typedef struct
{
  const GrlProblem *problem;
  const GrlTechRules *rules; /* those in force */
  const GArray *shapes;      /* as from grl_problem_list_shapes, and perhaps routed ones */
  int net;                   /* whose shapes are not in the way; or GRL_NONE */
  gboolean briefly;          /* wires pass shapes so briefly that the least spacing holds */
} GrlRoom;

/* These give arrays of GrlBox, whose corners lie on the manufacturing grid, and which may be lines
 * or points.
 *
 * The places for the centre of a wire, in strips that reach as far as they can in direction `way`.
 * Where two strips of different directions touch, each crosses all of the other. */
GArray *grl_room_for_wires (const GrlRoom *self, int layer, GrlDirection way);

/* The places for one of the shapes of via that lead up from a layer. */
GArray *grl_room_for_vias (const GrlRoom *self, int layer, int shape);

/* The nearest coordinate of the manufacturing grid on that side, or itself. */
static inline int
grl_tech_snap (const GrlTech *tech, int coordinate, GrlSide side)
{
  int below = coordinate - (coordinate % tech->grid + tech->grid) % tech->grid;

  return side == GRL_HIGH && below < coordinate ? below + tech->grid : below;
}

/* The part of a box that is bounded by lines of the manufacturing grid. It may be empty. */
static inline GrlBox
grl_tech_snap_inside (const GrlTech *tech, GrlBox box)
{
  return (GrlBox){ grl_tech_snap (tech, box.x0, GRL_HIGH), grl_tech_snap (tech, box.y0, GRL_HIGH),
                   grl_tech_snap (tech, box.x1, GRL_LOW), grl_tech_snap (tech, box.y1, GRL_LOW) };
}
