/* To find the most overfull line is as hard as a sparsest cut. But give each net a first and a last
 * pin, and let all the first ones be sources and all the last ones sinks of one flow: if that does
 * not get through, its minimum cut is a set of rooms that more nets leave than its links take.
 * The pins are ordered from left to right, from bottom to top, and outwards from each of the most
 * crowded rooms. Straight lines across the die are all tried too.
 *
 * The first flows keep the rooms of a tile on one side. Further ones let them part, and the last
 * make the gaps between corners as narrow as they are diagonally. */
#include "design/before/bottleneck/tiling.h"

#include "base/ints.h"
#include "base/sets.h"
#include "solve/network.h"

enum
{
  MOST_SEEDS = 12,
  LEAST_SEEDS = 4,
  TILES_FOR_ALL_SEEDS = 120000, /* a finer tiling has fewer seeds */
  MOST_TRIES = 4,
  MOST_TILES_OF_A_PIN = 64,
  MOST_BOTTLENECKS = 64
};

typedef struct
{
  const GrlTiling *tiling;
  int n_rooms, n_links;
  int n_straddling;        /* anchors in more than one room */
  int *first_link, *links; /* by room: where its links start; one more ends them */
  gboolean is_layered;     /* the rooms of a tile may be on different sides */
  const GArray *diagonals; /* or NULL */
  int *given;              /* by link: the tiling's capacities, narrowed for the diagonals */
  int *capacity;           /* the same, raised where they have misled */
  double *heights;         /* by room: the order at hand */
  GPtrArray *found;
} Search;

static int
across (const Search *self, int link, int room)
{
  const int *ends = grl_tiling_ends (self->tiling, link);

  return ends[ends[0] == room];
}

static int
room_at (const Search *self, int column, int row, int layer)
{
  return grl_tiling_room (self->tiling, row * self->tiling->n[0] + column, layer);
}

static int
first_room (const Search *self, const GrlAnchor *anchor)
{
  return room_at (self, anchor->tiles.x0, anchor->tiles.y0, anchor->low);
}

static int
last_room (const Search *self, const GrlAnchor *anchor)
{
  return room_at (self, anchor->tiles.x1, anchor->tiles.y1, anchor->high);
}

static int
middle_room (const Search *self, const GrlAnchor *anchor)
{
  GrlPoint at = grl_box_centre (anchor->tiles);

  return room_at (self, at.x, at.y, anchor->high);
}

static gboolean
try_region (Search *self, const guint8 *inside)
{
  GrlBottleneck *bottleneck = NULL;
  gint64 estimate = 0;

  for (int link = 0; link < self->n_links; link++)
    if (inside[grl_tiling_ends (self->tiling, link)[0]]
        != inside[grl_tiling_ends (self->tiling, link)[1]])
      estimate += self->given[link];
  if (estimate / GRL_WIRE < self->tiling->nets->len)
    bottleneck = grl_tiling_measure_outline (self->tiling, inside, self->diagonals, estimate,
                                             self->capacity);
  if (bottleneck != NULL)
    g_ptr_array_add (self->found, bottleneck);
  return bottleneck != NULL;
}

/* The rooms of a tile are numbered in a row, from this one up to the next tile's. */
static int
lowest_room (const Search *self, int tile)
{
  return tile < self->tiling->n_tiles
             ? grl_tiling_room (self->tiling, tile, self->tiling->gauge->bottom)
             : self->n_rooms;
}

/* A cut may be several bottlenecks at once, so each part of either side is tried by itself. */
static gboolean
try_parts (Search *self, const guint8 *inside)
{
  g_autofree int *sets = grl_sets_new (self->n_rooms);
  g_autofree guint8 *part = g_new (guint8, self->n_rooms);
  gboolean found = FALSE;
  int n_tried = 0;

  for (int link = 0; link < self->n_links; link++)
    {
      const int *ends = grl_tiling_ends (self->tiling, link);

      if (inside[ends[0]] == inside[ends[1]])
        grl_sets_join (sets, ends[0], ends[1]);
    }
  for (int tile = 0; tile < self->tiling->n_tiles; tile++)
    for (int room = lowest_room (self, tile) + 1; room < lowest_room (self, tile + 1); room++)
      if (inside[room - 1] == inside[room])
        grl_sets_join (sets, room - 1, room);
  for (int side = TRUE; side >= FALSE; side--)
    for (int root = 0; root < self->n_rooms && n_tried < MOST_BOTTLENECKS; root++)
      {
        if (sets[root] != root || inside[root] != side)
          continue;
        for (int room = 0; room < self->n_rooms; room++)
          part[room] = grl_sets_find (sets, room) == root;
        found |= try_region (self, part);
        n_tried++;
      }
  return found;
}

/* A pin that lies in several rooms is inside only if all of them are, and so gets a node. */
static void
attach (const Search *self, GrlNetwork *network, const GrlAnchor *pin, int end, int *next_node,
        int *in_room)
{
  gboolean is_source = end == self->n_rooms;
  int node = *next_node;

  if (first_room (self, pin) == last_room (self, pin))
    {
      in_room[first_room (self, pin)] += is_source ? GRL_WIRE : -GRL_WIRE;
      return;
    }
  ++*next_node;
  grl_network_add_arc (network, is_source ? end : node, is_source ? node : end, GRL_WIRE);
  for (int y = pin->tiles.y0; y <= pin->tiles.y1; y++)
    for (int x = pin->tiles.x0; x <= pin->tiles.x1; x++)
      for (int room = room_at (self, x, y, pin->low); room <= room_at (self, x, y, pin->high);
           room++)
        grl_network_add_arc (network, is_source ? node : room, is_source ? room : node,
                             GRL_UNBOUNDED);
}

static double
height_of (const Search *self, const GrlAnchor *pin)
{
  return self->heights[first_room (self, pin)] + self->heights[last_room (self, pin)];
}

static gboolean
share_a_room (const Search *self, const GrlAnchor *a, const GrlAnchor *b)
{
  GrlBox both = grl_box_intersection (a->tiles, b->tiles);

  return !grl_box_is_empty (both)
         && room_at (self, both.x0, both.y0, MAX (a->low, b->low))
                <= room_at (self, both.x0, both.y0, MIN (a->high, b->high));
}

/* The lowest and the highest pin of a net. FALSE if no line could part them. */
static gboolean
find_ends (const Search *self, int net, const GrlAnchor *ends[2])
{
  const int *first = grl_ints_data (self->tiling->first_anchor);

  ends[0] = ends[1] = NULL;
  for (int k = first[net]; k < first[net + 1] && grl_tiling_anchor (self->tiling, k)->is_pin; k++)
    {
      const GrlAnchor *pin = grl_tiling_anchor (self->tiling, k);

      if (grl_box_area (grl_box_grow (pin->tiles, 1)) > MOST_TILES_OF_A_PIN)
        continue;
      if (ends[0] == NULL)
        ends[0] = ends[1] = pin;
      if (height_of (self, pin) < height_of (self, ends[0]))
        ends[0] = pin;
      if (height_of (self, pin) > height_of (self, ends[1]))
        ends[1] = pin;
    }
  return ends[0] != NULL && !share_a_room (self, ends[0], ends[1]);
}

/* FALSE if all the nets get through. */
static gboolean
find_cut (const Search *self, guint8 *inside)
{
  int n_nets = grl_ints_len (self->tiling->nets), source = self->n_rooms, sink = source + 1;
  g_autoptr (GrlNetwork) network = grl_network_new (sink + 1 + self->n_straddling);
  g_autofree int *in_room = g_new0 (int, self->n_rooms);
  gboolean any = FALSE;
  int next_node = sink + 1;
  const GrlAnchor *ends[2];

  for (int i = 0; i < n_nets; i++)
    if (find_ends (self, i, ends))
      {
        attach (self, network, ends[0], source, &next_node, in_room);
        attach (self, network, ends[1], sink, &next_node, in_room);
      }
  for (int room = 0; room < self->n_rooms; room++)
    if (in_room[room] != 0)
      grl_network_add_arc (network, in_room[room] > 0 ? source : room,
                           in_room[room] > 0 ? room : sink, ABS (in_room[room]));
  for (int link = 0; link < self->n_links; link++)
    for (int way = 0; way < 2 && self->capacity[link] > 0; way++)
      grl_network_add_arc (network, grl_tiling_ends (self->tiling, link)[way],
                           grl_tiling_ends (self->tiling, link)[!way], self->capacity[link]);
  for (int tile = 0; tile < self->tiling->n_tiles && !self->is_layered; tile++)
    for (int room = lowest_room (self, tile) + 1; room < lowest_room (self, tile + 1); room++)
      {
        grl_network_add_arc (network, room - 1, room, GRL_UNBOUNDED);
        grl_network_add_arc (network, room, room - 1, GRL_UNBOUNDED);
      }
  grl_network_find_cut (network, source, sink);
  for (int room = 0; room < self->n_rooms; room++)
    any |= inside[room] = grl_network_was_reached (network, room);
  return any;
}

static void
reset_capacities (Search *self)
{
  memcpy (self->capacity, self->given, sizeof (int) * self->n_links);
}

static gboolean
try_flows (Search *self, guint8 *inside)
{
  reset_capacities (self);
  for (int i = 0; i < MOST_TRIES && find_cut (self, inside); i++)
    if (try_parts (self, inside))
      return TRUE;
  return FALSE;
}

/* An order may have a few nets the wrong way round, which hides a line that is only just overfull.
 * With half the room that line shows all the same, and its sides then give a better order. */
static void
try_order (Search *self)
{
  g_autofree guint8 *inside = g_new (guint8, self->n_rooms);

  if (try_flows (self, inside))
    return;
  for (int link = 0; link < self->n_links; link++)
    self->capacity[link] = (self->given[link] + 1) / 2;
  if (!find_cut (self, inside) || try_parts (self, inside))
    return;
  for (int room = 0; room < self->n_rooms; room++)
    self->heights[room] = !inside[room];
  try_flows (self, inside);
}

/* The third axis goes up through the layers. */
static void
try_axis (Search *self, int axis)
{
  const GrlTiling *tiling = self->tiling;
  g_autofree guint8 *inside = g_new (guint8, self->n_rooms);

  for (int tile = 0; tile < tiling->n_tiles; tile++)
    for (int layer = tiling->gauge->top; layer >= tiling->gauge->bottom; layer--)
      {
        const int place[] = { tile % tiling->n[0], tile / tiling->n[0], layer };

        self->heights[grl_tiling_room (tiling, tile, layer)] = place[axis];
      }
  for (int line = 1; !self->is_layered && self->diagonals == NULL && line < tiling->n[axis]; line++)
    {
      for (int room = 0; room < self->n_rooms; room++)
        inside[room] = self->heights[room] < line;
      try_region (self, inside);
    }
  try_order (self);
}

/* The distance from a room, where a link is as long as it is narrow. */
static void
measure_from (Search *self, int seed)
{
  const double closed = 1e4;
  g_autoptr (GArray) queue = grl_ints_new ();
  g_autofree guint8 *queued = g_new0 (guint8, self->n_rooms);

  for (int room = 0; room < self->n_rooms; room++)
    self->heights[room] = room == seed ? 0 : G_MAXFLOAT;
  grl_ints_add (queue, seed);
  for (int i = 0; i < grl_ints_len (queue); i++)
    {
      int room = grl_ints_at (queue, i);

      queued[room] = FALSE;
      for (int k = self->first_link[room]; k < self->first_link[room + 1]; k++)
        {
          int capacity = self->given[self->links[k]], next = across (self, self->links[k], room);
          double height =
              self->heights[room] + (capacity > 0 ? (double) GRL_WIRE / capacity : closed);

          if (height >= self->heights[next])
            continue;
          self->heights[next] = height;
          if (!queued[next])
            grl_ints_add (queue, next);
          queued[next] = TRUE;
        }
    }
}

/* By room: its pins against what its links take. */
static double *
measure_crowding (const Search *self)
{
  double *crowding = g_new0 (double, self->n_rooms);

  for (int i = 0; i < (int) self->tiling->anchors->len; i++)
    crowding[middle_room (self, grl_tiling_anchor (self->tiling, i))] +=
        grl_tiling_anchor (self->tiling, i)->is_pin;
  for (int room = 0; room < self->n_rooms; room++)
    {
      double taken = GRL_WIRE;

      for (int k = self->first_link[room]; k < self->first_link[room + 1]; k++)
        taken += self->given[self->links[k]];
      crowding[room] /= taken;
    }
  return crowding;
}

/* After each seed, the rooms beside it count for less. */
static void
try_seeds (Search *self, const GrlBudget *budget)
{
  g_autofree double *crowding = measure_crowding (self);

  for (int i = 0; i < CLAMP (TILES_FOR_ALL_SEEDS / self->n_rooms, LEAST_SEEDS, MOST_SEEDS)
                  && !grl_budget_is_spent (budget);
       i++)
    {
      int seed = 0;

      for (int room = 0; room < self->n_rooms; room++)
        seed = crowding[room] > crowding[seed] ? room : seed;
      if (crowding[seed] == 0)
        return;
      measure_from (self, seed);
      try_order (self);
      crowding[seed] = 0;
      for (int k = self->first_link[seed]; k < self->first_link[seed + 1]; k++)
        crowding[across (self, self->links[k], seed)] /= 4;
    }
}

/* Of the room's links on a border, one that `net` has crossed, or else the widest. */
static int
choose_link (const Search *self, int border, int room, int net, const int *last_net)
{
  const GrlTiling *tiling = self->tiling;
  int best = GRL_NONE, last = grl_tiling_link (tiling, border, tiling->gauge->top);

  for (int link = grl_tiling_link (tiling, border, tiling->gauge->bottom); link <= last; link++)
    {
      if (grl_tiling_ends (tiling, link)[0] != room && grl_tiling_ends (tiling, link)[1] != room)
        continue;
      if (last_net[link] == net)
        return link;
      if (best == GRL_NONE || self->capacity[link] > self->capacity[best])
        best = link;
    }
  return best;
}

/* The capacity that is least along a bend from one pin to another; -1 if it ends on other layers.
 * If it `takes`, the net takes its share of each link that it has not crossed yet. */
static int
bend (const Search *self, const GrlAnchor *pins[2], int first_axis, int net, gboolean takes,
      int *last_net)
{
  GrlPoint at = grl_box_centre (pins[0]->tiles), to = grl_box_centre (pins[1]->tiles);
  int least = G_MAXINT, room = middle_room (self, pins[0]);

  while (at.x != to.x || at.y != to.y)
    {
      int axis = at.x == to.x || (at.y != to.y && first_axis == 1);
      GrlPoint next = { at.x + (axis == 0) * (to.x > at.x ? 1 : -1),
                        at.y + (axis == 1) * (to.y > at.y ? 1 : -1) };
      int border = 2 * (MIN (at.y, next.y) * self->tiling->n[0] + MIN (at.x, next.x)) + axis;
      int link = choose_link (self, border, room, net, last_net);

      if (takes && last_net[link] != net)
        {
          self->capacity[link] -= GRL_WIRE;
          last_net[link] = net;
        }
      least = MIN (least, self->capacity[link]);
      room = across (self, link, room);
      at = next;
    }
  return room == middle_room (self, pins[1]) ? least : -1;
}

/* If all nets can be laid from room to room at once, no cut is overfull. */
static gboolean
all_nets_fit (Search *self)
{
  g_autofree int *last_net = g_new0 (int, self->n_links + 1);
  const int *first = grl_ints_data (self->tiling->first_anchor);

  reset_capacities (self);
  for (int i = 0; i < grl_ints_len (self->tiling->nets); i++)
    for (int k = first[i] + 1; k < first[i + 1] && grl_tiling_anchor (self->tiling, k)->is_pin; k++)
      {
        const GrlAnchor *pins[] = { grl_tiling_anchor (self->tiling, first[i]),
                                    grl_tiling_anchor (self->tiling, k) };
        int axis = bend (self, pins, 1, i + 1, FALSE, last_net)
                   > bend (self, pins, 0, i + 1, FALSE, last_net);

        if (bend (self, pins, axis, i + 1, TRUE, last_net) < 0)
          return FALSE;
      }
  return TRUE;
}

static void
try_all (Search *self, const GrlBudget *budget)
{
  int n_axes = self->is_layered ? 3 : 2;

  if (all_nets_fit (self))
    return;
  for (int axis = 0; axis < n_axes && !grl_budget_is_spent (budget); axis++)
    try_axis (self, axis);
  try_seeds (self, budget);
}

/* The first round counts the links of each room, and the second puts them in. */
static void
list_links (Search *self)
{
  for (int round = 0; round < 2; round++)
    {
      for (int i = 0; i < 2 * self->n_links; i++)
        {
          int *first = &self->first_link[grl_tiling_ends (self->tiling, i / 2)[i % 2]];

          if (round == 0)
            ++*first;
          else
            self->links[--*first] = i / 2;
        }
      for (int room = 1; round == 0 && room <= self->n_rooms; room++)
        self->first_link[room] += self->first_link[room - 1];
    }
}

static void
search (const GrlTiling *tiling, GPtrArray *found, const GrlBudget *budget)
{
  int n_links = (int) tiling->links->len;
  g_autofree int *first_link = g_new0 (int, tiling->n_rooms + 1);
  g_autofree int *links = g_new (int, 2 * n_links + 1);
  g_autofree int *given = g_memdup2 (tiling->capacity, sizeof (int) * (n_links + 1));
  g_autofree int *capacity = g_new (int, n_links + 1);
  g_autofree double *heights = g_new (double, tiling->n_rooms);
  g_autoptr (GArray) diagonals = grl_tiling_list_diagonals (tiling);
  Search self = { tiling,
                  tiling->n_rooms,
                  n_links,
                  .first_link = first_link,
                  .links = links,
                  .given = given,
                  .capacity = capacity,
                  .heights = heights,
                  .found = found };

  list_links (&self);
  for (int i = 0; i < (int) tiling->anchors->len; i++)
    self.n_straddling += first_room (&self, grl_tiling_anchor (tiling, i))
                         != last_room (&self, grl_tiling_anchor (tiling, i));
  try_all (&self, budget);
  self.is_layered = tiling->n_rooms > tiling->n_tiles;
  if (self.is_layered)
    try_all (&self, budget);
  self.is_layered = FALSE;
  for (guint i = 0; i < diagonals->len; i++)
    grl_diagonal_narrow (&g_array_index (diagonals, GrlDiagonal, i), tiling, given);
  self.diagonals = diagonals;
  if (diagonals->len > 0)
    try_all (&self, budget);
}

gboolean
grl_bottleneck_shares_nets (const GrlBottleneck *self, const GrlBottleneck *other)
{
  guint n_shared = 0;

  for (int i = 0; i < grl_ints_len (self->nets); i++)
    n_shared += grl_ints_search (other->nets, grl_ints_at (self->nets, i)) >= 0;
  return 2 * n_shared > self->nets->len;
}

static int
compare_bottlenecks (gconstpointer left, gconstpointer right)
{
  const GrlBottleneck *a = *(GrlBottleneck *const *) left, *b = *(GrlBottleneck *const *) right;
  int order = (grl_ints_len (b->nets) - b->capacity) - (grl_ints_len (a->nets) - a->capacity);

  return order != 0 ? order : (int) a->lines->len - (int) b->lines->len;
}

/* Of the lines that the same nets cross, the worst stands for all. */
static GPtrArray *
choose (GPtrArray *found, const GrlGauge *gauge)
{
  GPtrArray *chosen = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_bottleneck_free);

  g_ptr_array_sort (found, compare_bottlenecks);
  for (guint i = 0; i < found->len; i++)
    {
      g_autoptr (GrlBottleneck) next = found->pdata[i];
      gboolean is_new = chosen->len < MOST_BOTTLENECKS;
      const char *flaw;

      for (guint k = 0; k < chosen->len && is_new; k++)
        is_new = !grl_bottleneck_shares_nets (next, chosen->pdata[k]);
      flaw = is_new ? grl_check_bottleneck (gauge->design, gauge->terms->rules, next) : NULL;
      if (flaw != NULL)
        g_critical ("The checker rejects a bottleneck (%s), so it is dropped", flaw);
      else if (is_new)
        g_ptr_array_add (chosen, g_steal_pointer (&next));
    }
  return chosen;
}

GPtrArray *
grl_design_find_bottlenecks (const GrlDesign *design, const GrlRouterTerms *terms,
                             const GrlBudget *budget)
{
  g_autoptr (GPtrArray) found = g_ptr_array_new ();
  g_autoptr (GrlTiling) tiling = NULL;
  GrlGauge gauge;

  grl_gauge_init (&gauge, design, terms);
  if (!grl_box_is_empty (design->die) && grl_box_breadth (design->die) > 0
      && gauge.bottom <= gauge.top)
    search (tiling = grl_tiling_new (&gauge, budget), found, budget);
  return choose (found, &gauge);
}
