/* What lies round each cell of a design, for much less than a search of the design from each: a
 * grid of buckets, which leaves out the many shapes that the cells have on the first layer. */
#pragma once

#include "model/design/design.h"

typedef struct _GrlNeighbours GrlNeighbours;

/* Of the layers up to `top`. Any thread may ask it. */
GrlNeighbours *grl_neighbours_new (const GrlDesign *design, int top);
void grl_neighbours_free (GrlNeighbours *self);

/* Replaces `shapes` with the fixed ones that touch `box` and are not the component's own, less
 * those of other components on the first layer. Returns whether one of those reaches into `core`.
 */
gboolean grl_neighbours_find (const GrlNeighbours *self, GrlBox box, int component, GrlBox core,
                              GArray *shapes);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlNeighbours, grl_neighbours_free)
