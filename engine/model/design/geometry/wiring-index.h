/* Finds the wiring of a design's files by place. It keeps no shapes: it indexes bundles of segments
 * that follow each other in a net and lie together, and draws them when they are asked for. */
#pragma once

#include "model/design/design.h"

GrlWiringIndex *grl_wiring_index_new (const GrlDesign *design);
void grl_wiring_index_free (GrlWiringIndex *self);

/* As grl_design_find_shapes, for the wiring that no change of `design` has replaced. `found` is a
 * list of ints to work in. */
void grl_wiring_index_find (const GrlDesign *design, GrlBox box, GrlPlaneMask planes, guint most,
                            GArray *found, GArray *shapes);
