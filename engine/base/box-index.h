/* A spatial index over boxes that do not move: a packed R-tree. Any thread may search it. */
#pragma once

#include "base/box.h"

typedef struct _GrlBoxIndex GrlBoxIndex;

/* Indexes an array whose elements each begin with a GrlBox. The boxes are copied. */
GrlBoxIndex *grl_box_index_new (const GArray *items);
void grl_box_index_free (GrlBoxIndex *self);

/* Replaces the contents of `found`, a list of ints, with the items that touch `box`. Their order
 * is the same in every run. */
void grl_box_index_find (const GrlBoxIndex *self, GrlBox box, GArray *found);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlBoxIndex, grl_box_index_free)
