/* Judges the rectangles that a cell on a native stack is drawn with. It shares no code with the
 * encoder, so that it can catch it. */
#pragma once

#include "cell/layout.h"

/* Adds to `violations` as grl_cell_layout_check_rules does. */
void grl_cell_layout_check_spacing (const GrlCellLayout *self, GPtrArray *violations);
