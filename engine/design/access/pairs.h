/* Cells that are each accessible alone, but not side by side. */
#pragma once

#include "design/access/access.h"

typedef struct
{
  const GrlCellAccess *left, *right;
  GrlCellPlacement left_at, right_at; /* abutting */
  GrlVerdict verdict;                 /* unroutable, or unknown */
  char *conflict;
  int gap;    /* the fewest placement sites between them that fix it; 0 if none was found */
  int length; /* the same in the technology's units */
} GrlCellPair;

typedef struct
{
  GPtrArray *cells; /* that the pairs point to */
  GArray *pairs;    /* of GrlCellPair, in the order of `cells` */
  gint64 n_tried;   /* abutments; those that see the same tracks count once */
  gboolean complete;
} GrlCellPairs;

/* Abuts each of `cells`, an array of GrlCellAccess, to each of the same height, flipped and not, at
 * every offset. Only every `n_shards`-th cell, from `shard` on, is taken as the left one. */
GrlCellPairs *grl_find_pairs (GPtrArray *cells, int shard, int n_shards, const GrlBudget *budget);
void grl_cell_pairs_free (GrlCellPairs *self);

static inline const GrlCellPair *
grl_cell_pair (const GrlCellPairs *self, guint i)
{
  return &g_array_index (self->pairs, GrlCellPair, i);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlCellPairs, grl_cell_pairs_free)
