/* To find the most overfull line is as hard as a sparsest cut. But give each net a first and a last
 * pin, and let all the first ones be sources and all the last ones sinks of one flow: if that does
 * not get through, its minimum cut is a set of tiles that more nets leave than its borders take.
 * The pins are ordered from left to right, from bottom to top, and outwards from each of the most
 * crowded tiles. Straight lines across the die are all tried too. */
#include "design/before/bottlenecks.h"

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
  int n_tiles, columns;
  int n_straddling; /* anchors in more than one tile */
  int *capacity;    /* the tiling's, raised where it has misled */
  GPtrArray *found;
} Search;

static const GrlAnchor *
anchor_at (const Search *self, int i)
{
  return &g_array_index (self->tiling->anchors, GrlAnchor, i);
}

/* The tile beyond a border, or GRL_NONE at the die's edge. */
static int
beyond (const Search *self, int border)
{
  int tile = border / 2;

  if (border % 2 == 0)
    return (tile + 1) % self->columns != 0 ? tile + 1 : GRL_NONE;
  return tile + self->columns < self->n_tiles ? tile + self->columns : GRL_NONE;
}

/* The borders of a tile, and the tiles beyond them. Returns how many it has. */
static int
list_neighbours (const Search *self, int tile, int borders[4], int tiles[4])
{
  int n = 0;

  for (int axis = 0; axis < 2; axis++)
    {
      int before = tile - (axis == 0 ? 1 : self->columns);

      if ((tiles[n] = beyond (self, 2 * tile + axis)) != GRL_NONE)
        borders[n++] = 2 * tile + axis;
      if (before >= 0 && beyond (self, 2 * before + axis) == tile)
        {
          tiles[n] = before;
          borders[n++] = 2 * before + axis;
        }
    }
  return n;
}

/* 1 if it is inside, 2 if outside, and 3 if both. */
static int
find_sides (const Search *self, const guint8 *inside, GrlBox tiles)
{
  int sides = 0;

  for (int row = tiles.y0; row <= tiles.y1 && sides != 3; row++)
    for (int column = tiles.x0; column <= tiles.x1; column++)
      sides |= inside[row * self->columns + column] ? 1 : 2;
  return sides;
}

static void
list_crossing_nets (const Search *self, const guint8 *inside, GArray *nets)
{
  const int *first = grl_ints_data (self->tiling->first_anchor);

  for (int i = 0; i < grl_ints_len (self->tiling->nets); i++)
    {
      int seen = 0, sides = 0;

      for (int k = first[i]; k < first[i + 1] && sides != 3; k++)
        {
          sides = find_sides (self, inside, anchor_at (self, k)->tiles);
          seen |= anchor_at (self, k)->is_pin ? sides : 0;
        }
      if (seen == 3 && sides != 3)
        grl_ints_add (nets, grl_ints_at (self->tiling->nets, i));
    }
}

static void
add_region (const Search *self, const guint8 *inside, GArray *region)
{
  const int *xs = grl_ints_data (self->tiling->lines[0]),
            *ys = grl_ints_data (self->tiling->lines[1]);

  for (int tile = 0; tile < self->n_tiles; tile++)
    {
      int row = tile / self->columns;
      GrlBox box = { xs[tile % self->columns], ys[row], 0, ys[row + 1] };
      guint i = 0;

      if (!inside[tile])
        continue;
      while (beyond (self, 2 * tile) != GRL_NONE && inside[tile + 1])
        tile++;
      box.x1 = xs[tile % self->columns + 1];
      while (i < region->len
             && !(grl_boxes_at (region, i).x0 == box.x0 && grl_boxes_at (region, i).x1 == box.x1
                  && grl_boxes_at (region, i).y1 == box.y0))
        i++;
      if (i < region->len)
        g_array_index (region, GrlBox, i).y1 = box.y1;
      else
        grl_boxes_add (region, box);
    }
}

/* 0 if the border does not part the sides; otherwise its sign says which is inside. */
static int
parts (const Search *self, const guint8 *inside, int border)
{
  return beyond (self, border) == GRL_NONE ? 0 : inside[border / 2] - inside[beyond (self, border)];
}

/* Measures the straight pieces of the line. Where one takes more than its borders said, as at a
 * corner, its ends are charged with that, so that the next flow knows. */
static void
measure_lines (Search *self, const guint8 *inside, GrlBottleneck *bottleneck)
{
  const int *xs = grl_ints_data (self->tiling->lines[0]),
            *ys = grl_ints_data (self->tiling->lines[1]);

  for (int first = 0; first < 2 * self->n_tiles; first++)
    {
      int axis = first % 2, step = axis == 0 ? 2 * self->columns : 2,
          way = parts (self, inside, first);
      int last = first, column = first / 2 % self->columns, row = first / 2 / self->columns;
      gint64 excess = -(gint64) bottleneck->capacity - self->capacity[first];

      if (way == 0 || ((axis == 0 ? row : column) > 0 && parts (self, inside, first - step) == way))
        continue;
      while (beyond (self, last ^ 1) != GRL_NONE && parts (self, inside, last + step) == way)
        excess -= self->capacity[last += step];
      grl_gauge_measure (self->tiling->gauge,
                         (GrlBox){ xs[column + (axis == 0)], ys[row + (axis == 1)],
                                   xs[last / 2 % self->columns + 1],
                                   ys[last / 2 / self->columns + 1] },
                         bottleneck);
      excess = CLAMP (excess + bottleneck->capacity, 0,
                      GRL_MAX_COORDINATE - MAX (self->capacity[first], self->capacity[last]));
      self->capacity[first] += (int) excess / 2;
      self->capacity[last] += (int) (excess + 1) / 2;
    }
}

static void
drop_net (GArray *nets, int net)
{
  int index = grl_ints_search (nets, net);

  if (index >= 0)
    g_array_remove_index (nets, index);
}

/* Those whose own metal is too near a barrier at the line already, and so is excused from it. */
static void
drop_excused_nets (const GrlGauge *gauge, GrlBottleneck *bottleneck)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();

  for (int i = 0; i < (int) bottleneck->barriers->len; i++)
    for (guint k = 0; k < bottleneck->lines->len; k++)
      {
        const GrlBarrier *barrier = grl_bottleneck_barrier (bottleneck, i);
        int plane = barrier->shape.plane;
        GrlBox zone = grl_box_grow (grl_boxes_at (bottleneck->lines, k),
                                    barrier->clearance + grl_gauge_margin (gauge, plane));

        g_array_set_size (shapes, 0);
        grl_design_find_shapes (gauge->design, zone, GRL_PLANE_BIT (plane), G_MAXUINT, shapes);
        for (int j = 0; j < (int) shapes->len; j++)
          {
            const GrlShape *own = grl_shapes_at (shapes, j);

            if (own->net != GRL_NONE
                && (own->kind != GRL_SHAPE_WIRE
                    || grl_segments_at (grl_design_net (gauge->design, own->net)->wiring, own->item)
                           ->locked)
                && grl_tech_rules_is_nearer (gauge->terms->rules, barrier->shape.box, own->box,
                                             barrier->clearance))
              drop_net (bottleneck->nets, own->net);
          }
      }
}

/* A rule that forbids wires across a layer lets wider ones be, as a non-default rule may have. */
static void
drop_wide_nets (const GrlDesign *design, GrlBottleneck *bottleneck)
{
  gboolean rests_on_one_way = FALSE;

  for (guint i = 0; i < bottleneck->passages->len; i++)
    rests_on_one_way |= grl_bottleneck_passage (bottleneck, i)->wrong_way;
  for (int i = grl_ints_len (bottleneck->nets); rests_on_one_way && i-- > 0;)
    if (grl_design_net (design, grl_ints_at (bottleneck->nets, i))->rule != NULL)
      g_array_remove_index (bottleneck->nets, i);
}

static gboolean
try_region (Search *self, const guint8 *inside)
{
  const GrlGauge *gauge = self->tiling->gauge;
  g_autoptr (GrlBottleneck) bottleneck = grl_bottleneck_new ();
  gint64 estimate = 0;

  for (int border = 0; border < 2 * self->n_tiles; border++)
    estimate += parts (self, inside, border) != 0 ? self->tiling->capacity[border] : 0;
  if (estimate >= self->tiling->nets->len)
    return FALSE;
  list_crossing_nets (self, inside, bottleneck->nets);
  if (estimate >= bottleneck->nets->len)
    return FALSE;
  bottleneck->bottom = gauge->bottom;
  bottleneck->top = gauge->top;
  measure_lines (self, inside, bottleneck);
  if (bottleneck->capacity >= grl_ints_len (bottleneck->nets))
    return FALSE;
  drop_excused_nets (gauge, bottleneck);
  drop_wide_nets (gauge->design, bottleneck);
  if (bottleneck->capacity >= grl_ints_len (bottleneck->nets))
    return FALSE;
  add_region (self, inside, bottleneck->region);
  g_ptr_array_add (self->found, g_steal_pointer (&bottleneck));
  return TRUE;
}

/* A cut may be several bottlenecks at once, so each part of either side is tried by itself. */
static gboolean
try_parts (Search *self, const guint8 *inside)
{
  g_autofree int *sets = grl_sets_new (self->n_tiles);
  g_autofree guint8 *part = g_new (guint8, self->n_tiles);
  gboolean found = FALSE;
  int n_tried = 0;

  for (int border = 0; border < 2 * self->n_tiles; border++)
    if (beyond (self, border) != GRL_NONE && parts (self, inside, border) == 0)
      grl_sets_join (sets, border / 2, beyond (self, border));
  for (int side = TRUE; side >= FALSE; side--)
    for (int root = 0; root < self->n_tiles && n_tried < MOST_BOTTLENECKS; root++)
      {
        if (sets[root] != root || inside[root] != side)
          continue;
        for (int tile = 0; tile < self->n_tiles; tile++)
          part[tile] = grl_sets_find (sets, tile) == root;
        found |= try_region (self, part);
        n_tried++;
      }
  return found;
}

/* A pin that lies in several tiles is inside only if all of them are, and so gets a node. */
static void
attach (const Search *self, GrlNetwork *network, GrlBox tiles, int end, int *next_node,
        int *in_tile)
{
  gboolean is_source = end == self->n_tiles;
  int node = *next_node;

  if (tiles.x0 == tiles.x1 && tiles.y0 == tiles.y1)
    {
      in_tile[tiles.y0 * self->columns + tiles.x0] += is_source ? 1 : -1;
      return;
    }
  ++*next_node;
  grl_network_add_arc (network, is_source ? end : node, is_source ? node : end, 1);
  for (int row = tiles.y0; row <= tiles.y1; row++)
    for (int tile = row * self->columns + tiles.x0; tile <= row * self->columns + tiles.x1; tile++)
      grl_network_add_arc (network, is_source ? node : tile, is_source ? tile : node,
                           GRL_UNBOUNDED);
}

static double
height_of (const Search *self, const double *heights, GrlBox tiles)
{
  return heights[tiles.y0 * self->columns + tiles.x0]
         + heights[tiles.y1 * self->columns + tiles.x1];
}

/* The lowest and the highest pin of a net. FALSE if no line could part them. */
static gboolean
find_ends (const Search *self, const double *heights, int net, GrlBox ends[2])
{
  const int *first = grl_ints_data (self->tiling->first_anchor);

  ends[0] = ends[1] = GRL_BOX_EMPTY;
  for (int k = first[net]; k < first[net + 1] && anchor_at (self, k)->is_pin; k++)
    {
      GrlBox tiles = anchor_at (self, k)->tiles;

      if (grl_box_area (grl_box_grow (tiles, 1)) > MOST_TILES_OF_A_PIN)
        continue;
      if (grl_box_is_empty (ends[0]))
        ends[0] = ends[1] = tiles;
      if (height_of (self, heights, tiles) < height_of (self, heights, ends[0]))
        ends[0] = tiles;
      if (height_of (self, heights, tiles) > height_of (self, heights, ends[1]))
        ends[1] = tiles;
    }
  return !grl_box_is_empty (ends[0]) && !grl_box_touches (ends[0], ends[1]);
}

/* FALSE if all the nets get through. */
static gboolean
find_cut (const Search *self, const double *heights, guint8 *inside)
{
  int n_nets = grl_ints_len (self->tiling->nets), source = self->n_tiles, sink = source + 1;
  g_autoptr (GrlNetwork) network = grl_network_new (sink + 1 + self->n_straddling);
  g_autofree int *in_tile = g_new0 (int, self->n_tiles);
  gboolean any = FALSE;
  int next_node = sink + 1;
  GrlBox ends[2];

  for (int i = 0; i < n_nets; i++)
    if (find_ends (self, heights, i, ends))
      {
        attach (self, network, ends[0], source, &next_node, in_tile);
        attach (self, network, ends[1], sink, &next_node, in_tile);
      }
  for (int tile = 0; tile < self->n_tiles; tile++)
    if (in_tile[tile] != 0)
      grl_network_add_arc (network, in_tile[tile] > 0 ? source : tile,
                           in_tile[tile] > 0 ? tile : sink, ABS (in_tile[tile]));
  for (int border = 0; border < 2 * self->n_tiles; border++)
    if (beyond (self, border) != GRL_NONE && self->capacity[border] > 0)
      {
        grl_network_add_arc (network, border / 2, beyond (self, border), self->capacity[border]);
        grl_network_add_arc (network, beyond (self, border), border / 2, self->capacity[border]);
      }
  grl_network_find_cut (network, source, sink);
  for (int tile = 0; tile < self->n_tiles; tile++)
    any |= inside[tile] = grl_network_was_reached (network, tile);
  return any;
}

static gboolean
try_flows (Search *self, const double *heights, guint8 *inside)
{
  memcpy (self->capacity, self->tiling->capacity, sizeof (int) * 2 * self->n_tiles);
  for (int i = 0; i < MOST_TRIES && find_cut (self, heights, inside); i++)
    if (try_parts (self, inside))
      return TRUE;
  return FALSE;
}

/* An order may have a few nets the wrong way round, which hides a line that is only just overfull.
 * With half the room that line shows all the same, and its sides then give a better order. */
static void
try_order (Search *self, double *heights)
{
  g_autofree guint8 *inside = g_new (guint8, self->n_tiles);

  if (try_flows (self, heights, inside))
    return;
  for (int border = 0; border < 2 * self->n_tiles; border++)
    self->capacity[border] = (self->tiling->capacity[border] + 1) / 2;
  if (!find_cut (self, heights, inside) || try_parts (self, inside))
    return;
  for (int tile = 0; tile < self->n_tiles; tile++)
    heights[tile] = !inside[tile];
  try_flows (self, heights, inside);
}

static void
try_axis (Search *self, int axis, double *heights)
{
  g_autofree guint8 *inside = g_new (guint8, self->n_tiles);

  for (int tile = 0; tile < self->n_tiles; tile++)
    heights[tile] =
        axis == 0 ? tile % self->columns : (tile - tile % self->columns) / self->columns;
  for (int line = 1; line < self->tiling->n[axis]; line++)
    {
      for (int tile = 0; tile < self->n_tiles; tile++)
        inside[tile] = heights[tile] < line;
      try_region (self, inside);
    }
  try_order (self, heights);
}

/* The distance from a tile, where a border is as long as it is narrow. */
static void
measure_from (const Search *self, int seed, double *heights)
{
  const double closed = 1e4;
  g_autoptr (GArray) queue = grl_ints_new ();
  g_autofree guint8 *queued = g_new0 (guint8, self->n_tiles);

  for (int tile = 0; tile < self->n_tiles; tile++)
    heights[tile] = tile == seed ? 0 : G_MAXFLOAT;
  grl_ints_add (queue, seed);
  for (int i = 0; i < grl_ints_len (queue); i++)
    {
      int tile = grl_ints_at (queue, i), borders[4], tiles[4];

      queued[tile] = FALSE;
      for (int k = list_neighbours (self, tile, borders, tiles); k-- > 0;)
        {
          int capacity = self->tiling->capacity[borders[k]];
          double height = heights[tile] + (capacity > 0 ? 1.0 / capacity : closed);

          if (height >= heights[tiles[k]])
            continue;
          heights[tiles[k]] = height;
          if (!queued[tiles[k]])
            grl_ints_add (queue, tiles[k]);
          queued[tiles[k]] = TRUE;
        }
    }
}

/* By tile: its pins against what its borders take. */
static double *
measure_crowding (const Search *self)
{
  double *crowding = g_new0 (double, self->n_tiles);

  for (int i = 0; i < (int) self->tiling->anchors->len; i++)
    {
      GrlPoint at = grl_box_centre (anchor_at (self, i)->tiles);

      crowding[at.y * self->columns + at.x] += anchor_at (self, i)->is_pin;
    }
  for (int tile = 0; tile < self->n_tiles; tile++)
    {
      int borders[4], tiles[4];
      double room = 1;

      for (int k = list_neighbours (self, tile, borders, tiles); k-- > 0;)
        room += self->tiling->capacity[borders[k]];
      crowding[tile] /= room;
    }
  return crowding;
}

/* After each seed, the tiles beside it count for less. */
static void
try_seeds (Search *self, double *heights, const GrlBudget *budget)
{
  g_autofree double *crowding = measure_crowding (self);

  for (int i = 0; i < CLAMP (TILES_FOR_ALL_SEEDS / self->n_tiles, LEAST_SEEDS, MOST_SEEDS)
                  && !grl_budget_is_spent (budget);
       i++)
    {
      int seed = 0, borders[4], tiles[4];

      for (int tile = 0; tile < self->n_tiles; tile++)
        seed = crowding[tile] > crowding[seed] ? tile : seed;
      if (crowding[seed] == 0)
        return;
      measure_from (self, seed, heights);
      try_order (self, heights);
      crowding[seed] = 0;
      for (int k = list_neighbours (self, seed, borders, tiles); k-- > 0;)
        crowding[tiles[k]] /= 4;
    }
}

/* The room that is least along a bend from one tile to another. With a `net`, that takes its share
 * of each border that it has not crossed yet. */
static int
bend (const Search *self, GrlPoint at, GrlPoint to, int first_axis, int net, int *last_net)
{
  int least = G_MAXINT;

  while (at.x != to.x || at.y != to.y)
    {
      int axis = at.x == to.x || (at.y != to.y && first_axis == 1), border;
      GrlPoint next = { at.x + (axis == 0) * (to.x > at.x ? 1 : -1),
                        at.y + (axis == 1) * (to.y > at.y ? 1 : -1) };

      border = 2 * (MIN (at.y, next.y) * self->columns + MIN (at.x, next.x)) + axis;
      if (net > 0 && last_net[border] != net)
        {
          self->capacity[border]--;
          last_net[border] = net;
        }
      least = MIN (least, self->capacity[border]);
      at = next;
    }
  return least;
}

/* If all nets can be laid from tile to tile at once, no line of borders is overfull. */
static gboolean
all_nets_fit (Search *self)
{
  g_autofree int *last_net = g_new0 (int, (gsize) 2 * self->n_tiles);
  const int *first = grl_ints_data (self->tiling->first_anchor);

  for (int i = 0; i < grl_ints_len (self->tiling->nets); i++)
    for (int k = first[i] + 1; k < first[i + 1] && anchor_at (self, k)->is_pin; k++)
      {
        GrlPoint from = grl_box_centre (anchor_at (self, first[i])->tiles),
                 to = grl_box_centre (anchor_at (self, k)->tiles);

        if (bend (self, from, to,
                  bend (self, from, to, 1, 0, NULL) > bend (self, from, to, 0, 0, NULL), i + 1,
                  last_net)
            < 0)
          return FALSE;
      }
  return TRUE;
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
  g_autofree double *heights = NULL;
  g_autofree int *capacity = NULL;
  Search self = { .found = found };
  GrlGauge gauge;

  grl_gauge_init (&gauge, design, terms);
  if (grl_box_is_empty (design->die) || grl_box_breadth (design->die) == 0)
    return choose (found, &gauge);
  self.tiling = tiling = grl_tiling_new (&gauge, budget);
  self.columns = tiling->n[0];
  self.n_tiles = tiling->n[0] * tiling->n[1];
  self.capacity = capacity = g_memdup2 (tiling->capacity, sizeof (int) * 2 * self.n_tiles);
  if (all_nets_fit (&self))
    return choose (found, &gauge);
  memcpy (capacity, tiling->capacity, sizeof (int) * 2 * self.n_tiles);
  for (int i = 0; i < (int) tiling->anchors->len; i++)
    self.n_straddling += grl_line_length (anchor_at (&self, i)->tiles) > 0;
  heights = g_new (double, self.n_tiles);
  for (int axis = 0; axis < 2 && !grl_budget_is_spent (budget); axis++)
    try_axis (&self, axis, heights);
  try_seeds (&self, heights, budget);
  return choose (found, &gauge);
}
