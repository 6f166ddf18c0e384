/* Exact work on the few places where search is stuck. */
#pragma once

#include "solve/route/router.h"
#include "solve/sat/formula.h"

/* An array of at most `most` GrlBox: windows that reach `radius` tracks from the hottest troubles.
 */
GArray *grl_windows_around (const GrlGraph *graph, const GArray *troubles, int radius, guint most);

/* Tight ones around the troubled pins of a design that wires can touch. The access question passes
 * over those, and in a larger window their few ways in are lost among all else. */
GArray *grl_windows_around_pins (const GrlGraph *graph, const GArray *troubles, guint most);

/* Reroutes the window exactly, with everything outside it fixed. Returns whether it could. */
gboolean grl_window_repair (const GrlGraph *graph, GrlRouter *router, GrlBox window,
                            int max_conflicts, const GrlBudget *budget);

/* The formula, just solved, if the window cannot be routed whatever happens outside; else NULL. */
GrlFormula *grl_window_refute (const GrlGraph *graph, const GPtrArray *start, GrlBox window,
                               int max_conflicts, const GrlBudget *budget);
