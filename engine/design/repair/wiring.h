/* A net's wiring, as arrays of GrlSegment, cut at a region's edge and put together again. */
#pragma once

#include "model/design/design.h"

/* A copy in which wires that lie in line and meet are one, and then cut at the edge of `region`,
 * which may be empty. Equal metal so comes to equal segments, however it was written. */
GArray *grl_wiring_cut (const GrlTech *tech, const GArray *wiring, GrlBox region);

/* Does to `wiring` what turned `before` into `after` in `region`. NULL if it has changed there. */
GArray *grl_wiring_merge (const GrlTech *tech, const GArray *wiring, const GArray *before,
                          const GArray *after, GrlBox region);

/* A copy without the wires and vias that lead to no pin; NULL if there are none. */
GArray *grl_wiring_trim (const GrlDesign *design, int net);

/* The checker takes a design without wiring for one that is only placed, and finds no opens in it.
 * So a change that takes the last wire away looks like a repair, and must be refused. */
static inline gboolean
grl_design_is_stripped (const GrlDesign *after, const GrlDesign *before)
{
  return !grl_design_is_routed (after) && grl_design_is_routed (before);
}

typedef struct
{
  gint64 length, n_vias;
} GrlWiringTotals;

/* Of all signal nets. */
GrlWiringTotals grl_design_sum_wiring (const GrlDesign *design);
