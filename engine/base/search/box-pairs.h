/* All that lies near each other in an index, for much less than a search from each box. */
#pragma once

#include "base/box-index.h"

typedef void (*GrlBoxPairFunc) (int a, int b, gpointer data);

/* Calls `func` once on each two items that are at most `reach` apart along both axes, with the
 * lower one first. The order is the same in every run. */
void grl_box_index_foreach_pair (const GrlBoxIndex *self, int reach, GrlBoxPairFunc func,
                                 gpointer data);
