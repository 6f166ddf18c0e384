/* The objectives after the width. Each step is limited, so the result is good but not proved best.
 */
#pragma once

#include "cell/search.h"

/* A layout of the same width that is at least as good. More `effort` tries more placements. */
GrlCellLayout *grl_cell_layout_polish (const GrlFolding *folding, const GrlFind *find, int effort,
                                       const GrlBudget *budget);

/* Sets the accessibility of a layout that has not been handed on, if its spec asks for it. */
void grl_cell_layout_rate_access (GrlCellLayout *self, const GrlFolding *folding);
