/* The shapes of a design that are no component's, and those that are. */
#pragma once

#include "model/design/design.h"

/* Each as grl_design_find_shapes, and without a limit. */
void grl_design_find_flat_shapes (const GrlDesign *self, GrlBox box, GrlPlaneMask planes,
                                  GArray *shapes);
void grl_design_find_cell_shapes (const GrlDesign *self, GrlBox box, GrlPlaneMask planes,
                                  GArray *shapes);
