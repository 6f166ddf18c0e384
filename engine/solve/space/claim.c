#include "solve/space/claim.h"

#include "base/ints.h"

GrlClaim *
grl_claim_new (GrlProofKind kind)
{
  GrlClaim *self = g_new (GrlClaim, 1);

  *self = (GrlClaim){ kind, grl_ints_new (), grl_ints_new (),
                      g_array_new (FALSE, FALSE, sizeof (GrlGap)) };
  return self;
}

void
grl_claim_free (GrlClaim *self)
{
  g_array_unref (self->nets);
  g_array_unref (self->starts);
  g_array_unref (self->gaps);
  g_free (self);
}

GrlShape
grl_gap_line (const GrlTerrain *terrain, const GrlGap *gap)
{
  GrlPoint apart = grl_box_gaps (grl_terrain_wall (terrain, gap->walls[0])->box,
                                 grl_terrain_wall (terrain, gap->walls[1])->box);
  GrlPoint middle = grl_box_centre (gap->box);
  GrlBox line = apart.x > 0 ? (GrlBox){ gap->box.x0, middle.y, gap->box.x1, middle.y }
                            : (GrlBox){ middle.x, gap->box.y0, middle.x, gap->box.y1 };

  g_assert (MAX (apart.x, apart.y) > 0 && MIN (apart.x, apart.y) <= -2);
  return grl_shape_on (gap->plane, line, GRL_SHAPE_BLOCKAGE);
}

/* Each net starts inside what the flood covers, and has a goal outside. The flood is closed but for
 * the lines across the gaps, so the middle of some wire of each net lies on one of those. That wire
 * is new metal, and owes every wall and every other net its full clearance, unless the net's old
 * metal borders the line. So the gaps' capacities add up to at least the number of nets, or there
 * is no routing. A pocket is the case of one net and no gap. */
GrlFlood *
grl_claim_try (GrlClaim *self, GrlTerrain *terrain)
{
  g_autoptr (GArray) lines = grl_shapes_new ();
  g_autoptr (GrlFlood) flood = NULL;
  int capacity = 0;

  for (guint i = 0; i < self->gaps->len; i++)
    {
      GrlGap *gap = &g_array_index (self->gaps, GrlGap, i);
      const GrlLevel *level = &terrain->levels[GRL_PLANE_LAYER (gap->plane)];

      if (terrain->absent[gap->walls[0]] || terrain->absent[gap->walls[1]]
          || level->width / 2 + level->spacing == 0)
        return NULL;
      *gap = grl_terrain_measure (terrain, gap->walls[0], gap->walls[1]);
      capacity += gap->capacity;
      grl_shapes_add (lines, grl_gap_line (terrain, gap));
    }
  if (capacity >= grl_ints_len (self->nets))
    return NULL;
  flood = grl_flood_new (terrain, self->nets, lines);
  for (int i = 0; i < grl_ints_len (self->nets); i++)
    for (int k = 0; k < (int) lines->len; k++)
      if (grl_flood_borders (flood, grl_ints_at (self->nets, i), grl_shapes_at (lines, k)))
        return NULL;
  return grl_flood_is_shut_in (flood, self->starts) ? g_steal_pointer (&flood) : NULL;
}
