/* One net that cannot get from a piece of its own to another. */
#include "solve/space/claim.h"

#include "base/ints.h"

enum
{
  MOST_EXITS_TRIED = 32
};

static double
size_of (const GrlFlood *flood)
{
  double size = 0;

  for (int i = 0; i < (int) flood->patches->len; i++)
    if (grl_flood_patch (flood, i)->room != 0)
      size += (double) grl_box_area (grl_flood_patch (flood, i)->box);
  return size;
}

/* A flood from one piece does for all that it reaches. Where it is shut in, the others are tried
 * too, since the trouble is at the smaller end. */
GrlClaim *
grl_find_pocket (GrlTerrain *terrain, int net)
{
  g_autoptr (GrlClaim) claim = grl_claim_new (GRL_PROOF_POCKET);
  g_autoptr (GArray) done = grl_ints_new ();
  int best = GRL_NONE;
  double least = 0;

  grl_ints_add (claim->nets, net);
  grl_ints_add (claim->starts, 0);
  for (int start = 0;; start++)
    {
      g_autoptr (GrlFlood) flood = grl_flood_new (terrain, claim->nets, NULL);
      int n_pieces = (int) flood->pieces->len;
      gboolean is_shut_in;

      g_array_set_size (done, n_pieces);
      while (start < n_pieces && (grl_ints_at (done, start) || !grl_flood_may_start (flood, start)))
        start++;
      if (start >= n_pieces)
        break;
      grl_ints_data (claim->starts)[0] = start;
      is_shut_in = grl_flood_is_shut_in (flood, claim->starts);
      if (!is_shut_in && terrain->holds != GRL_HOLDS_ANY_ROUTER)
        break;
      for (int i = 0; i < n_pieces; i++)
        grl_ints_data (done)[i] |= grl_flood_piece (flood, i)->reached;
      if (is_shut_in && (best == GRL_NONE || size_of (flood) < least))
        {
          best = start;
          least = size_of (flood);
        }
    }
  grl_ints_data (claim->starts)[0] = best;
  return best != GRL_NONE ? g_steal_pointer (&claim) : NULL;
}

static int
compare_shortfalls (gconstpointer left, gconstpointer right)
{
  const GrlGap *a = left, *b = right;

  return (a->needed - a->width) - (b->needed - b->width);
}

/* What does not fit between two walls: a wire, or a pad or cut of some via. */
static void
add_exits (const GrlTerrain *terrain, int a, int b, GArray *exits)
{
  const GrlWall *first = grl_terrain_wall (terrain, a), *second = grl_terrain_wall (terrain, b);
  GrlPoint apart = grl_box_gaps (first->box, second->box);
  GrlGap gap = grl_terrain_measure (terrain, a, b);
  int for_wire = 0, least = G_MAXINT;

  if (gap.width == 0)
    return;
  if (!GRL_PLANE_IS_CUT (gap.plane) && GRL_PLANE_LAYER (gap.plane) >= terrain->bottom
      && gap.capacity == 0)
    {
      for_wire = gap.needed;
      g_array_append_val (exits, gap);
    }
  for (guint i = 0; i < terrain->hops->len && MIN (apart.x, apart.y) < 0; i++)
    {
      const GrlHop *hop = grl_terrain_hop (terrain, i);
      int level = gap.plane - GRL_METAL_PLANE (hop->layer), needed;

      if (level < 0 || level > 2 || hop->type == GRL_NONE || grl_box_is_empty (hop->solid[level]))
        continue;
      needed = first->clearance + second->clearance
               + (apart.x > 0 ? grl_box_width : grl_box_height) (hop->solid[level]);
      if (needed > gap.width && needed != for_wire && needed < least)
        {
          least = gap.needed = needed;
          gap.capacity = 0;
          gap.via = hop->type;
        }
    }
  if (gap.via != GRL_NONE)
    g_array_append_val (exits, gap);
}

static int
away_from (int low, int high, int other_low, int other_high)
{
  return high <= other_low ? -1 : other_high <= low ? 1 : 0;
}

/* Pushes one wall back by what is missing. */
static gboolean
would_let_out (GrlClaim *self, GrlTerrain *terrain, const GrlGap *exit, int moved)
{
  GrlWall *wall = grl_terrain_wall (terrain, exit->walls[moved]);
  GrlBox old = wall->box, other = grl_terrain_wall (terrain, exit->walls[1 - moved])->box;
  int dx = away_from (old.x0, old.x1, other.x0, other.x1);
  int dy = away_from (old.y0, old.y1, other.y0, other.y1);
  int missing = exit->needed - exit->width;
  g_autoptr (GrlFlood) flood = NULL;

  if (grl_terrain_is_edge (terrain, exit->walls[moved]))
    return FALSE;
  wall->box = grl_box_move (old, dx * missing, dy * missing);
  flood = grl_claim_try (self, terrain);
  wall->box = old;
  return flood == NULL;
}

gboolean
grl_pocket_find_exit (GrlClaim *self, GrlTerrain *terrain, const GArray *walls, GrlGap *exit)
{
  g_autoptr (GArray) exits = g_array_new (FALSE, FALSE, sizeof (GrlGap));

  for (int i = 0; i < grl_ints_len (walls); i++)
    for (int k = 0; k < i; k++)
      if (grl_terrain_wall (terrain, grl_ints_at (walls, i))->plane
          == grl_terrain_wall (terrain, grl_ints_at (walls, k))->plane)
        add_exits (terrain, grl_ints_at (walls, k), grl_ints_at (walls, i), exits);
  g_array_sort (exits, compare_shortfalls);
  for (guint i = 0; i < MIN (exits->len, MOST_EXITS_TRIED); i++)
    {
      *exit = g_array_index (exits, GrlGap, i);
      if (would_let_out (self, terrain, exit, 0) || would_let_out (self, terrain, exit, 1))
        return TRUE;
    }
  return FALSE;
}
