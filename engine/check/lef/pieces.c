#include "check/lef/pieces.h"

#include "base/box-index.h"
#include "base/ints.h"

GArray *
grl_shapes_find_pieces (const GArray *shapes, int *n_pieces)
{
  g_autoptr (GrlBoxIndex) index = grl_box_index_new (shapes);
  g_autoptr (GArray) near = grl_ints_new ();
  g_autoptr (GArray) waiting = grl_ints_new ();
  GArray *pieces = g_array_set_size (grl_ints_new (), shapes->len);
  int *piece = grl_ints_data (pieces), n = (int) shapes->len;

  for (int i = 0; i < n; i++)
    piece[i] = -1;
  *n_pieces = 0;
  for (int first = 0; first < n; first++)
    {
      if (piece[first] >= 0)
        continue;
      piece[first] = (*n_pieces)++;
      grl_ints_add (g_array_set_size (waiting, 0), first);
      for (int k = 0; k < grl_ints_len (waiting); k++)
        {
          int at = grl_ints_at (waiting, k);
          const GrlShape *shape = grl_shapes_at (shapes, at);

          /* A pin's shapes stand next to each other in the list. */
          grl_box_index_find (index, shape->box, near);
          grl_ints_add (near, MAX (at - 1, 0));
          grl_ints_add (near, MIN (at + 1, n - 1));
          for (int i = 0; i < grl_ints_len (near); i++)
            {
              const GrlShape *other = grl_shapes_at (shapes, grl_ints_at (near, i));

              if (piece[grl_ints_at (near, i)] < 0
                  && (grl_shapes_connect (shape, other) || grl_shapes_are_one_pin (shape, other)))
                {
                  piece[grl_ints_at (near, i)] = piece[first];
                  grl_ints_add (waiting, grl_ints_at (near, i));
                }
            }
        }
    }
  return pieces;
}
