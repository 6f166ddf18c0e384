/* The parts of a window of a design that fixes reshape: library cells and stacks of power vias. */
#pragma once

#include "model/tech/surroundings.h"

/* Changes every instance in the window. Returns whether any of them had something to change. */
gboolean grl_problem_change_library (GrlProblem *self, const GrlLibraryChange *change);

/* Mirrored orientations undo themselves, and so do N and S. */
static inline GrlOrient
grl_orient_undone (GrlOrient orient)
{
  return orient == GRL_ORIENT_W ? GRL_ORIENT_E : orient == GRL_ORIENT_E ? GRL_ORIENT_W : orient;
}

/* Between a cell's own coordinates, from its lower left corner, and the design's. */
GrlBox grl_cell_place_box (const GrlCell *self, GrlBox box);
GrlBox grl_cell_own_box (const GrlCell *self, GrlBox box);

/* "A", of the pin called "u1/A" on that cell; NULL if the name is not of the cell. */
const char *grl_cell_pin_label (const GrlCell *self, const char *name);

/* The shapes of the special wiring and the pins of an obstacle's net. `owner` is the fixed metal,
 * and `item` the shape in that. */
GArray *grl_problem_list_power (const GrlProblem *self, int design_net);

/* Those of `power` that make the via with this cut, the vias that are stacked on it, and the
 * patches between them. Empty unless the window has the whole of that via. */
GArray *grl_power_find_stack (const GArray *power, const GrlTech *tech, const GrlShape *cut);

/* Whether one of the shapes has the same `owner` and `item`. */
gboolean grl_power_holds (const GArray *power, const GrlShape *shape);
