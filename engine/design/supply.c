#include "design/supply.h"

#include "base/ints.h"
#include "check/lef/pieces.h"
#include "model/design/difference.h"

static int
count_pieces (const GrlDesign *design, int net, GrlBox box)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();
  int n_pieces;

  grl_design_find_shapes (design, box, GRL_ALL_PLANES, G_MAXUINT, shapes);
  for (guint i = shapes->len; i-- > 0;)
    if (grl_shapes_at (shapes, (int) i)->net != net)
      g_array_remove_index_fast (shapes, i);
  g_array_unref (grl_shapes_find_pieces (shapes, &n_pieces));
  return n_pieces;
}

/* A cell that moves away from others that it only abutted was not supplied. */
gboolean
grl_design_keeps_power (const GrlDesign *before, const GrlDesign *after)
{
  g_auto (GrlDifference) difference = { 0 };

  if (!grl_design_find_difference (before, after, &difference))
    return TRUE;
  for (int i = 0; i < grl_ints_len (difference.nets); i++)
    {
      int net = grl_ints_at (difference.nets, i);
      GrlBox box = grl_shapes_bounds (difference.shapes);

      if (!grl_design_net_needs_routing (grl_design_net (before, net))
          && grl_design_net (before, net)->wiring->len > 0
          && count_pieces (after, net, box) > count_pieces (before, net, box))
        return FALSE;
    }
  return TRUE;
}
