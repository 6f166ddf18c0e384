/* A design's markers, kept true across edits. Each array is of GrlMarker, and tidy. */
#pragma once

#include "check/compare.h"
#include "check/design.h"

/* All that `gridlock check` lists, under the design's own rules: violations, opens, and wiring
 * outside the router's layers. NULL if the budget was spent. */
GArray *grl_design_check_all (const GrlDesign *self, const GrlBudget *budget);

/* What grl_design_check_all gives for `self`, from the `markers` that it gave for `other`: an
 * earlier or later edit of the same files. Only the surroundings of what differs are checked,
 * unless the rules do. Markers that `markers` lacks come back only where something has changed, so
 * it may also be those of a region. NULL if the budget was spent. */
GArray *grl_design_check_update (const GrlDesign *self, const GrlDesign *other,
                                 const GArray *markers, const GrlBudget *budget);
