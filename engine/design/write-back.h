/* From a window back to its design. */
#pragma once

#include "design/window/cutout.h"

/* The one edit of the cutout's design that does what was done to the window; "" if nothing was.
 * `problem` is the cutout's after any edits, and `routing`, which may be NULL, lies on its grid.
 * For each difference that means nothing in a design, a sentence is added to `left_out`, an array
 * that owns its strings, unless that is NULL. */
char *grl_cutout_to_edit (const GrlCutout *self, const GrlProblem *problem,
                          const GrlRouting *routing, GPtrArray *left_out);

/* The design after that edit. */
GrlDesign *grl_cutout_write_back (const GrlCutout *self, const GrlProblem *problem,
                                  const GrlRouting *routing, GPtrArray *left_out, GError **error);
