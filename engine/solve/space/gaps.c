/* Looks for a cut. Lines across all narrow gaps part the free space into rooms. A maximum flow from
 * room to room, with a unit for each net, then shows where they cannot all pass. Nothing here has
 * to be right: grl_claim_try has the last word. */
#include "solve/space/claim.h"

#include "base/ints.h"
#include "solve/network.h"

enum
{
  MOST_GAPS = 4096,
  MOST_SEEDS = 24
};

typedef struct
{
  GrlTerrain *terrain;
  GArray *nets, *gaps, *lines;
  GrlFlood *flood;
  int n_rooms;         /* they are nodes 1 to this, and the gaps follow */
  int n_nodes;         /* node 0 is what lies beyond the window */
  GPtrArray *contacts; /* by piece: its rooms */
  GPtrArray *next;     /* by node: its neighbours */
  GArray *open;
} Survey;

static gboolean
is_crossed (const GrlTerrain *terrain, GrlShape line, GArray *found)
{
  grl_terrain_find_walls (terrain, line.plane, line.box, found);
  for (int i = 0; i < grl_ints_len (found); i++)
    if (grl_box_overlaps (grl_terrain_wall (terrain, grl_ints_at (found, i))->box, line.box))
      return TRUE;
  return FALSE;
}

static void
consider_gap (Survey *self, int a, int b, GArray *scratch)
{
  GrlPoint apart = grl_box_gaps (grl_terrain_wall (self->terrain, a)->box,
                                 grl_terrain_wall (self->terrain, b)->box);
  GrlGap gap;

  if (MAX (apart.x, apart.y) <= 0 || MIN (apart.x, apart.y) > -2)
    return;
  gap = grl_terrain_measure (self->terrain, a, b);
  if (gap.capacity > 0 && gap.capacity < grl_ints_len (self->nets)
      && !is_crossed (self->terrain, grl_gap_line (self->terrain, &gap), scratch))
    g_array_append_val (self->gaps, gap);
}

static int
compare_capacities (gconstpointer a, gconstpointer b)
{
  return ((const GrlGap *) a)->capacity - ((const GrlGap *) b)->capacity;
}

static void
list_gaps (Survey *self, const GrlBudget *budget)
{
  const GrlTerrain *terrain = self->terrain;
  g_autoptr (GArray) near = grl_ints_new ();
  g_autoptr (GArray) scratch = grl_ints_new ();

  for (int a = 0; a < (int) terrain->walls->len && !grl_budget_is_spent (budget); a++)
    {
      const GrlWall *wall = grl_terrain_wall (terrain, a);
      int layer = GRL_PLANE_LAYER (wall->plane), reach;

      if (terrain->absent[a] || GRL_PLANE_IS_CUT (wall->plane) || layer < terrain->bottom
          || layer > terrain->top)
        continue;
      reach =
          (int) MIN (wall->clearance
                         + (gint64) grl_ints_len (self->nets)
                               * (terrain->levels[layer].width + terrain->levels[layer].spacing),
                     GRL_MAX_COORDINATE);
      for (int axis = 0; axis < 2; axis++)
        {
          grl_terrain_find_walls (terrain, wall->plane,
                                  grl_box_grow_xy (wall->box, axis * reach, (1 - axis) * reach),
                                  near);
          for (int i = 0; i < grl_ints_len (near); i++)
            if (grl_ints_at (near, i) < a
                && (grl_box_gaps (wall->box, grl_terrain_wall (terrain, grl_ints_at (near, i))->box)
                        .x
                    > 0)
                       == axis)
              consider_gap (self, grl_ints_at (near, i), a, scratch);
        }
    }
  g_array_sort (self->gaps, compare_capacities);
  g_array_set_size (self->gaps, MIN (self->gaps->len, MOST_GAPS));
  for (guint i = 0; i < self->gaps->len; i++)
    grl_shapes_add (self->lines, grl_gap_line (terrain, &g_array_index (self->gaps, GrlGap, i)));
}

static int
node_of_gap (const Survey *self, int gap)
{
  return self->n_rooms + 1 + gap;
}

static void
join_nodes (Survey *self, int a, int b)
{
  grl_ints_add (self->next->pdata[a], b);
  grl_ints_add (self->next->pdata[b], a);
}

static void
join_rooms (Survey *self)
{
  g_autoptr (GArray) found = grl_ints_new ();

  self->n_nodes = node_of_gap (self, (int) self->gaps->len);
  for (int node = 0; node < self->n_nodes; node++)
    g_ptr_array_add (self->next, grl_ints_new ());
  for (int i = 0; self->terrain->holds == GRL_HOLDS_ANY_ROUTER && i < grl_ints_len (self->open);
       i++)
    join_nodes (self, 0, grl_ints_at (self->open, i));
  for (int gap = 0; gap < (int) self->gaps->len; gap++)
    {
      const GrlShape *line = grl_shapes_at (self->lines, gap);

      grl_flood_find_patches (self->flood, GRL_PLANE_LAYER (line->plane),
                              grl_box_grow (line->box, 1), found);
      for (int i = 0; i < grl_ints_len (found); i++)
        join_nodes (self, node_of_gap (self, gap),
                    grl_flood_patch (self->flood, grl_ints_at (found, i))->room);
    }
  for (int node = 0; node < self->n_nodes; node++)
    grl_ints_make_set (self->next->pdata[node]);
}

/* The steps from a node to each other one. */
static int *
count_steps (const Survey *self, int from)
{
  g_autoptr (GArray) queue = grl_ints_new ();
  int *steps = g_new (int, self->n_nodes);

  for (int node = 0; node < self->n_nodes; node++)
    steps[node] = node == from ? 0 : G_MAXINT;
  grl_ints_add (queue, from);
  for (int head = 0; head < grl_ints_len (queue); head++)
    {
      int node = grl_ints_at (queue, head);
      const GArray *next = self->next->pdata[node];

      for (int i = 0; i < grl_ints_len (next); i++)
        if (steps[grl_ints_at (next, i)] == G_MAXINT)
          {
            steps[grl_ints_at (next, i)] = steps[node] + 1;
            grl_ints_add (queue, grl_ints_at (next, i));
          }
    }
  return steps;
}

/* One room of a piece that must be joined, or GRL_NONE. */
static int
room_of (const Survey *self, int index)
{
  const GrlPiece *piece = grl_flood_piece (self->flood, index);
  const GArray *rooms = self->contacts->pdata[index];

  return rooms->len > 0 && (piece->pin != GRL_NONE || piece->fixed != GRL_NONE)
             ? grl_ints_at (rooms, 0)
             : GRL_NONE;
}

/* Each net flows from its room that is nearest to the seed, to its furthest. In the network, a node
 * is entered at twice its number, and left at one more. */
static void
add_demands (const Survey *self, GrlNetwork *network, int seed)
{
  g_autofree int *steps = count_steps (self, seed);
  int n_pieces = (int) self->flood->pieces->len;

  for (int first = 0, end = 0; first < n_pieces; first = end)
    {
      int net = grl_flood_piece (self->flood, first)->net, from = GRL_NONE, to = GRL_NONE;

      for (; end < n_pieces && grl_flood_piece (self->flood, end)->net == net; end++)
        {
          int room = room_of (self, end);

          if (room != GRL_NONE && (from == GRL_NONE || steps[room] < steps[from]))
            from = room;
          if (room != GRL_NONE && (to == GRL_NONE || steps[room] >= steps[to]))
            to = room;
        }
      if (from != GRL_NONE && grl_problem_net (self->terrain->problem, net)->leaves
          && !grl_ints_contain (self->open, from))
        to = 0;
      if (from == to)
        continue;
      grl_network_add_arc (network, 2 * self->n_nodes, 2 * from, 1);
      grl_network_add_arc (network, 2 * to + 1, 2 * self->n_nodes + 1, 1);
    }
}

/* By node: whether it is entered on the seed's side of a minimum cut. Adds the cut's gaps. */
static guint8 *
find_side (const Survey *self, int seed, GArray *gaps)
{
  g_autoptr (GrlNetwork) network = grl_network_new (2 * self->n_nodes + 2);
  guint8 *side = g_new (guint8, self->n_nodes);
  gint64 work = 0;

  for (int node = 0; node < self->n_nodes; node++)
    {
      const GArray *next = self->next->pdata[node];
      int gap = node - node_of_gap (self, 0);

      grl_network_add_arc (network, 2 * node, 2 * node + 1,
                           gap < 0 ? GRL_UNBOUNDED
                                   : g_array_index (self->gaps, GrlGap, gap).capacity);
      for (int i = 0; i < grl_ints_len (next); i++)
        grl_network_add_arc (network, 2 * node + 1, 2 * grl_ints_at (next, i), GRL_UNBOUNDED);
    }
  for (int i = 0; i < grl_ints_len (self->open); i++)
    grl_network_add_arc (network, 2 * grl_ints_at (self->open, i) + 1, 0, GRL_UNBOUNDED);
  add_demands (self, network, seed);
  while (grl_network_augment (network, 2 * self->n_nodes, 2 * self->n_nodes + 1, &work))
    continue;
  for (int node = 0; node < self->n_nodes; node++)
    {
      side[node] = grl_network_was_reached (network, 2 * node);
      if (side[node] && !grl_network_was_reached (network, 2 * node + 1))
        grl_ints_add (gaps, node - node_of_gap (self, 0));
    }
  return side;
}

static int
count_on_side (const GArray *rooms, const guint8 *side, gboolean which)
{
  int count = 0;

  for (int i = 0; i < grl_ints_len (rooms); i++)
    count += side[grl_ints_at (rooms, i)] == which;
  return count;
}

/* Adds the net if it has to cross from that side, and its own metal keeps clear of the cut. The
 * claim's pieces are numbered on from `n_pieces`. */
static void
add_if_crossing (const Survey *self, GrlClaim *claim, int net, const guint8 *side, gboolean which,
                 int *n_pieces)
{
  int start = GRL_NONE, count = 0;
  gboolean has_goal = grl_problem_net (self->terrain->problem, net)->leaves;

  for (int i = 0; i < (int) self->flood->pieces->len; i++)
    {
      const GArray *rooms = self->contacts->pdata[i];
      int inside = count_on_side (rooms, side, which);

      if (grl_flood_piece (self->flood, i)->net != net)
        continue;
      if (inside > 0 && inside < grl_ints_len (rooms))
        return;
      if (inside > 0 && grl_flood_may_start (self->flood, i))
        start = *n_pieces + count;
      has_goal |= inside == 0 && room_of (self, i) != GRL_NONE;
      count++;
    }
  for (guint i = 0; i < claim->gaps->len; i++)
    {
      GrlShape line = grl_gap_line (self->terrain, &g_array_index (claim->gaps, GrlGap, i));

      has_goal &= !grl_flood_borders (self->flood, net, &line);
    }
  if (start == GRL_NONE || !has_goal)
    return;
  grl_ints_add (claim->nets, net);
  grl_ints_add (claim->starts, start);
  *n_pieces += count;
}

/* With just one net too many, so that each is needed. */
static GrlClaim *
claim_side (const Survey *self, const GArray *gaps, const guint8 *side, gboolean which)
{
  g_autoptr (GrlClaim) claim = grl_claim_new (GRL_PROOF_CUT);
  g_autoptr (GrlFlood) flood = NULL;
  int capacity = 0, n_pieces = 0;

  for (int i = 0; i < grl_ints_len (gaps); i++)
    {
      GrlGap gap = g_array_index (self->gaps, GrlGap, grl_ints_at (gaps, i));

      g_array_append_val (claim->gaps, gap);
      capacity += gap.capacity;
    }
  for (int i = 0; i < grl_ints_len (self->nets) && grl_ints_len (claim->nets) <= capacity; i++)
    add_if_crossing (self, claim, grl_ints_at (self->nets, i), side, which, &n_pieces);
  if (capacity > 0 && grl_ints_len (claim->nets) > capacity)
    flood = grl_claim_try (claim, self->terrain);
  return flood != NULL ? g_steal_pointer (&claim) : NULL;
}

static GrlClaim *
try_seeds (Survey *self, const GrlBudget *budget)
{
  g_autoptr (GArray) seeds = grl_ints_new ();
  GrlClaim *claim = NULL;

  for (int i = 0; i < (int) self->contacts->len; i++)
    if (room_of (self, i) != GRL_NONE && !grl_ints_contain (seeds, room_of (self, i)))
      grl_ints_add (seeds, room_of (self, i));
  for (int i = 0;
       i < MIN (grl_ints_len (seeds), MOST_SEEDS) && claim == NULL && !grl_budget_is_spent (budget);
       i++)
    {
      g_autoptr (GArray) gaps = grl_ints_new ();
      g_autofree guint8 *side = find_side (self, grl_ints_at (seeds, i), gaps);

      if (gaps->len > 0)
        claim = claim_side (self, gaps, side, !side[0]);
    }
  return claim;
}

GrlClaim *
grl_find_gap_cut (GrlTerrain *terrain, const GrlBudget *budget)
{
  g_autoptr (GArray) nets = grl_ints_new ();
  g_autoptr (GArray) gaps = g_array_new (FALSE, FALSE, sizeof (GrlGap));
  g_autoptr (GArray) lines = grl_shapes_new ();
  g_autoptr (GArray) open = grl_ints_new ();
  g_autoptr (GPtrArray) contacts = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_autoptr (GPtrArray) next = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_autoptr (GrlFlood) flood = NULL;
  Survey self = { terrain, nets, gaps, lines, .contacts = contacts, .next = next, .open = open };

  for (int i = 0; i < (int) terrain->walls->len; i++)
    if (grl_terrain_net_of (terrain, i) != GRL_NONE)
      {
        terrain->absent[i] = TRUE;
        grl_ints_add (nets, grl_terrain_net_of (terrain, i));
      }
  grl_ints_make_set (nets);
  if (nets->len >= 2)
    list_gaps (&self, budget);
  if (gaps->len == 0 || grl_budget_is_spent (budget))
    return NULL;
  self.flood = flood = grl_flood_new (terrain, nets, lines);
  self.n_rooms = grl_flood_number_rooms (flood, contacts, open);
  join_rooms (&self);
  return try_seeds (&self, budget);
}
