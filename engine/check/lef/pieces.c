#include "check/lef/pieces.h"

#include "base/ints.h"
#include "base/search/box-pairs.h"
#include "base/sets.h"

typedef struct
{
  const GArray *shapes;
  int *parents;
} Joining;

static void
join_if_connected (int a, int b, gpointer data)
{
  const Joining *joining = data;

  if (grl_shapes_connect (grl_shapes_at (joining->shapes, a), grl_shapes_at (joining->shapes, b))
      || grl_shapes_are_one_pin (grl_shapes_at (joining->shapes, a),
                                 grl_shapes_at (joining->shapes, b)))
    grl_sets_join (joining->parents, b, a);
}

GArray *
grl_shapes_find_pieces (const GArray *shapes, int *n_pieces)
{
  g_autoptr (GrlBoxIndex) index = grl_box_index_new (shapes);
  GArray *pieces = g_array_set_size (grl_ints_new (), shapes->len);
  int *piece = grl_ints_data (pieces), n = (int) shapes->len;
  g_autofree int *parents = grl_sets_new (n);

  /* A pin's shapes stand next to each other in the list. */
  for (int i = 0; i < n; i++)
    {
      piece[i] = -1;
      if (i > 0
          && grl_shapes_are_one_pin (grl_shapes_at (shapes, i - 1), grl_shapes_at (shapes, i)))
        parents[i] = parents[i - 1];
    }
  grl_box_index_foreach_pair (index, 0, join_if_connected, &(Joining){ shapes, parents });
  *n_pieces = 0;
  for (int i = 0; i < n; i++)
    {
      int root = grl_sets_find (parents, i);

      if (piece[root] < 0)
        piece[root] = (*n_pieces)++;
      piece[i] = piece[root];
    }
  return pieces;
}
