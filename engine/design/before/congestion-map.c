/* A tile's capacity is the tracks that run right across it with nothing fixed in their way. Its
 * demand is the nets that pass through: along their guides, or else as a plain global router would
 * lay them, on a spanning tree of bends that goes round what is blocked. */
#include "design/before/congestion.h"

#include "base/ints.h"
#include "design/before/pin-alone.h"
#include "design/window/cutout.h"
#include "model/tech/proof-words.h"
#include "solve/exact/points.h"
#include "solve/route/heap.h"

#include <glib/gi18n-lib.h>

enum
{
  TILE_TRACKS = 15,
  MOST_TILES = 160,          /* along a side */
  MOST_PINS_OF_A_TREE = 400, /* those of a larger net are chained in the order of their tiles */
  COST_OF_FULL = 3,
  COST_OF_BLOCKED = 1000
};

int
grl_congestion_map_find_tile (const GrlCongestionMap *self, GrlPoint at)
{
  return CLAMP ((at.y - self->design->die.y0) / self->size, 0, self->rows - 1) * self->columns
         + CLAMP ((at.x - self->design->die.x0) / self->size, 0, self->columns - 1);
}

GrlBox
grl_congestion_map_tile_box (const GrlCongestionMap *self, int tile)
{
  GrlBox die = self->design->die;
  int column = tile % self->columns, row = tile / self->columns;
  GrlBox box = { die.x0 + column * self->size, die.y0 + row * self->size };

  box.x1 = column == self->columns - 1 ? die.x1 : box.x0 + self->size;
  box.y1 = row == self->rows - 1 ? die.y1 : box.y0 + self->size;
  return box;
}

void
grl_congestion_map_find_takers (const GrlCongestionMap *self, GrlBox box, GArray *shapes)
{
  GrlPlaneMask planes = 0;

  for (int layer = self->terms->bottom; layer <= self->terms->top; layer++)
    planes |= GRL_PLANE_BIT (GRL_METAL_PLANE (layer));
  grl_design_find_shapes (self->design, grl_box_grow (box, grl_design_track_pitch (self->design)),
                          planes, G_MAXUINT, shapes);
  for (int i = (int) shapes->len; i-- > 0;)
    if (grl_shapes_at (shapes, i)->net != GRL_NONE
        && grl_design_net_needs_routing (
            grl_design_net (self->design, grl_shapes_at (shapes, i)->net)))
      g_array_remove_index_fast (shapes, i);
}

void
grl_congestion_map_list_taken (const GrlCongestionMap *self, const GrlShape *shape, GrlBox box,
                               GArray *tracks)
{
  int layer = GRL_PLANE_LAYER (shape->plane);
  const GrlTechLayer *own = &self->design->tech->layers[layer];
  int room = own->width / 2
             + (grl_shape_stands_apart (shape) ? shape->spacing
                                               : self->terms->planes[shape->plane].spacing);
  GrlBox taken = grl_box_lying (shape->box, own->direction);

  box = grl_box_lying (box, own->direction);
  if (taken.x0 < box.x1 && taken.x1 > box.x0)
    grl_tech_list_tracks (self->design->tech, layer, own->direction,
                          MAX (taken.y0 - room + 1, box.y0), MIN (taken.y1 + room, box.y1) - 1,
                          tracks);
}

static void
measure_tile (GrlCongestionMap *self, int tile, GArray *shapes, GArray *tracks)
{
  const GrlTech *tech = self->design->tech;
  GrlBox box = grl_congestion_map_tile_box (self, tile);

  grl_congestion_map_find_takers (self, box, g_array_set_size (shapes, 0));
  for (int layer = self->terms->bottom; layer <= self->terms->top; layer++)
    {
      GrlDirection way = tech->layers[layer].direction;

      grl_tech_list_tracks (tech, layer, way, grl_box_lying (box, way).y0,
                            grl_box_lying (box, way).y1 - 1, g_array_set_size (tracks, 0));
      grl_ints_make_set (tracks);
      self->tiles[tile].capacity[way] += grl_ints_len (tracks);
      g_array_set_size (tracks, 0);
      for (int i = 0; i < (int) shapes->len; i++)
        if (grl_shapes_at (shapes, i)->plane == GRL_METAL_PLANE (layer))
          grl_congestion_map_list_taken (self, grl_shapes_at (shapes, i), box, tracks);
      grl_ints_make_set (tracks);
      self->tiles[tile].capacity[way] -= grl_ints_len (tracks);
    }
}

typedef struct
{
  GrlCongestionMap *map;
  GArray *uses; /* of the net at hand */
  int *costs, *came_from, *visit, n_searches;
  GrlHeap heap;
} Router;

static int
cost_of (const Router *self, int use)
{
  const GrlTileLoad *load = &self->map->tiles[use / 2];

  return load->capacity[use % 2] == 0                       ? COST_OF_BLOCKED
         : load->demand[use % 2] >= load->capacity[use % 2] ? COST_OF_FULL
                                                            : 1;
}

static int
distance (const GrlCongestionMap *map, int a, int b)
{
  return ABS (a % map->columns - b % map->columns) + ABS (a / map->columns - b / map->columns);
}

/* A wire uses each tile between its ends, in the direction in which it comes in. */
static int
bend (const Router *self, int from, int to, GrlDirection first, GArray *uses)
{
  int columns = self->map->columns, cost = 0;

  for (int at = from; at != to;)
    {
      int dx = to % columns - at % columns, dy = to / columns - at / columns;
      GrlDirection way =
          dy == 0 || (dx != 0 && first == GRL_HORIZONTAL) ? GRL_HORIZONTAL : GRL_VERTICAL;

      at += way == GRL_HORIZONTAL ? (dx > 0 ? 1 : -1) : (dy > 0 ? columns : -columns);
      cost += at != to ? cost_of (self, 2 * at + way) : 0;
      if (uses != NULL && at != to)
        grl_ints_add (uses, 2 * at + way);
    }
  return cost;
}

static void
go_round (Router *self, int from, int to)
{
  int columns = self->map->columns, at = from;

  self->visit[from] = ++self->n_searches;
  self->costs[from] = 0;
  for (self->heap.len = 0; at != to; at = grl_heap_pop (&self->heap))
    for (int i = 0; i < 4; i++)
      {
        int x = at % columns + (i == 0) - (i == 1), y = at / columns + (i == 2) - (i == 3),
            next = y * columns + x, cost;

        if (x < 0 || x >= columns || y < 0 || y >= self->map->rows)
          continue;
        cost =
            self->costs[at]
            + (next == to ? 1 : cost_of (self, 2 * next + (i < 2 ? GRL_HORIZONTAL : GRL_VERTICAL)));
        if (self->visit[next] == self->n_searches && self->costs[next] <= cost)
          continue;
        self->visit[next] = self->n_searches;
        self->costs[next] = cost;
        self->came_from[next] = at;
        grl_heap_push (&self->heap, cost + distance (self->map, next, to), next);
      }
  for (at = self->came_from[to]; at != from; at = self->came_from[at])
    grl_ints_add (
        self->uses,
        2 * at + (self->came_from[at] / columns == at / columns ? GRL_HORIZONTAL : GRL_VERTICAL));
}

static void
join (Router *self, int from, int to)
{
  int lying = bend (self, from, to, GRL_HORIZONTAL, NULL),
      upright = bend (self, from, to, GRL_VERTICAL, NULL);

  if (MIN (lying, upright) >= COST_OF_BLOCKED)
    go_round (self, from, to);
  else
    bend (self, from, to,
          lying < upright || (lying == upright && (from + to) % 2 == 0) ? GRL_HORIZONTAL
                                                                        : GRL_VERTICAL,
          self->uses);
}

/* Prim's method. The first `n` of the tiles are in the tree. */
static void
lay_net (Router *self, const GrlDesignNet *net)
{
  g_autoptr (GArray) pins = grl_ints_new ();
  g_autofree int *nearest = NULL;
  int *tiles;

  for (guint i = 0; i < net->terminals->len; i++)
    {
      GrlBox box = grl_design_terminal_box (self->map->design, grl_design_net_terminal (net, i));

      if (!grl_box_is_empty (box))
        grl_ints_add (pins, grl_congestion_map_find_tile (self->map, grl_box_centre (box)));
    }
  grl_ints_make_set (pins);
  tiles = grl_ints_data (pins);
  nearest = g_new (int, pins->len + 1);
  for (int n = 1; n < grl_ints_len (pins); n++)
    {
      int best = n, tile, from = tiles[n - 1];

      for (int i = n; i < grl_ints_len (pins) && pins->len <= MOST_PINS_OF_A_TREE; i++)
        {
          if (n == 1
              || distance (self->map, tiles[i], tiles[n - 1])
                     < distance (self->map, tiles[i], nearest[i]))
            nearest[i] = tiles[n - 1];
          if (distance (self->map, tiles[i], nearest[i])
              < distance (self->map, tiles[best], nearest[best]))
            best = i;
          from = nearest[best];
        }
      tile = tiles[best];
      join (self, from, tile);
      tiles[best] = tiles[n];
      nearest[best] = best != n ? nearest[n] : from;
      tiles[n] = tile;
    }
}

/* A wire runs along the middle of a guide, between the middles of its two ends. */
static void
follow_guides (Router *self, const GArray *guides)
{
  for (int i = 0; i < (int) guides->len; i++)
    {
      const GrlShape *guide = grl_shapes_at (guides, i);
      GrlDirection way =
          grl_box_width (guide->box) > grl_box_height (guide->box) ? GRL_HORIZONTAL : GRL_VERTICAL;
      GrlBox line = grl_box_grow (guide->box, -(grl_box_breadth (guide->box) / 2));
      int from = grl_congestion_map_find_tile (self->map, (GrlPoint){ line.x0, line.y0 });
      int to = grl_congestion_map_find_tile (self->map, way == GRL_HORIZONTAL
                                                            ? (GrlPoint){ line.x1, line.y0 }
                                                            : (GrlPoint){ line.x0, line.y1 });

      bend (self, from, to, way, self->uses);
      if (from != to)
        grl_ints_add (self->uses, 2 * to + way);
    }
}

static void
add_demand (GrlCongestionMap *map, const GrlBudget *budget)
{
  int n_tiles = map->columns * map->rows;
  g_autofree int *scratch = g_new0 (int, (gsize) 3 * n_tiles);
  g_autoptr (GArray) uses = grl_ints_new ();
  Router self = { map, uses, scratch, scratch + n_tiles, scratch + n_tiles + n_tiles };

  for (int i = 0; i < (int) map->design->nets->len && !grl_budget_is_spent (budget); i++)
    {
      const GrlDesignNet *net = grl_design_net (map->design, i);
      gboolean is_routed = grl_design_net_needs_routing (net),
               is_guided = is_routed && net->guides != NULL && net->guides->len > 0;

      g_array_set_size (uses, 0);
      map->n_nets += is_routed;
      map->n_guided += is_guided;
      if (is_guided)
        follow_guides (&self, net->guides);
      else if (is_routed)
        lay_net (&self, net);
      grl_ints_make_set (uses);
      for (int k = 0; k < grl_ints_len (uses); k++)
        map->tiles[grl_ints_at (uses, k) / 2].demand[grl_ints_at (uses, k) % 2]++;
      g_array_append_vals (map->uses, uses->data, uses->len);
      grl_ints_add (map->first_use, (int) map->uses->len);
    }
  g_free (self.heap.keys);
}

GrlCongestionMap *
grl_congestion_map_new (const GrlDesign *design, const GrlBudget *budget)
{
  g_autoptr (GrlCongestionMap) self = g_atomic_rc_box_new0 (GrlCongestionMap);
  g_autoptr (GArray) shapes = grl_shapes_new ();
  g_autoptr (GArray) tracks = grl_ints_new ();
  GrlBox die = grl_box_is_empty (design->die) ? (GrlBox){ 0 } : design->die;
  int longest = MAX (grl_box_width (die), grl_box_height (die));
  int usual =
      TILE_TRACKS * CLAMP (grl_design_track_pitch (design), 1, GRL_MAX_COORDINATE / TILE_TRACKS);

  grl_budget_report (budget, _ ("Estimating congestion"), -1);
  self->design = grl_design_ref (design);
  self->terms = grl_router_terms_new (design, NULL);
  self->size = usual * (longest / usual / MOST_TILES + 1);
  self->columns = MAX (grl_box_width (die) / self->size, 1);
  self->rows = MAX (grl_box_height (die) / self->size, 1);
  self->tiles = g_new0 (GrlTileLoad, (gsize) self->columns * self->rows);
  self->uses = grl_ints_new ();
  self->first_use = g_array_set_size (grl_ints_new (), 1);
  for (int tile = 0; tile < self->columns * self->rows && !grl_budget_is_spent (budget); tile++)
    measure_tile (self, tile, shapes, tracks);
  add_demand (self, budget);
  return grl_budget_is_spent (budget) ? NULL : g_steal_pointer (&self);
}

GrlCongestionMap *
grl_congestion_map_ref (const GrlCongestionMap *self)
{
  return g_atomic_rc_box_acquire ((GrlCongestionMap *) self);
}

static void
clear (gpointer data)
{
  GrlCongestionMap *self = data;

  grl_design_unref (self->design);
  grl_router_terms_free (self->terms);
  g_free (self->tiles);
  g_array_unref (self->uses);
  g_array_unref (self->first_use);
}

void
grl_congestion_map_unref (GrlCongestionMap *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

static double
ratio_in (const GrlTileLoad *self, GrlDirection way)
{
  return self->capacity[way] > 0 ? (double) self->demand[way] / self->capacity[way]
                                 : 2.0 * self->demand[way];
}

GrlDirection
grl_tile_load_direction (const GrlTileLoad *self)
{
  return ratio_in (self, GRL_VERTICAL) > ratio_in (self, GRL_HORIZONTAL) ? GRL_VERTICAL
                                                                         : GRL_HORIZONTAL;
}

double
grl_tile_load_ratio (const GrlTileLoad *self)
{
  return ratio_in (self, grl_tile_load_direction (self));
}

char *
grl_tile_load_describe (const GrlTileLoad *self)
{
  GrlDirection way = grl_tile_load_direction (self);
  int n = self->demand[way];

  return g_strdup_printf (
      way == GRL_HORIZONTAL
          ? ngettext ("%d horizontal wire, room for %d", "%d horizontal wires, room for %d", n)
          : ngettext ("%d vertical wire, room for %d", "%d vertical wires, room for %d", n),
      n, self->capacity[way]);
}

GArray *
grl_congestion_map_list_hottest (const GrlCongestionMap *self, guint most)
{
  const int apart = 3;
  GArray *hottest = grl_ints_new ();

  while (hottest->len < most)
    {
      int best = GRL_NONE;
      double highest = 0;

      for (int tile = 0; tile < self->columns * self->rows; tile++)
        {
          gboolean is_new = grl_tile_load_ratio (&self->tiles[tile]) > highest;

          for (int i = 0; is_new && i < grl_ints_len (hottest); i++)
            is_new = distance (self, tile, grl_ints_at (hottest, i)) >= apart;
          best = is_new ? tile : best;
          highest = is_new ? grl_tile_load_ratio (&self->tiles[tile]) : highest;
        }
      if (best == GRL_NONE)
        break;
      grl_ints_add (hottest, best);
    }
  return hottest;
}

char *
grl_congestion_map_describe (const GrlCongestionMap *self)
{
  g_autofree char *layers =
      grl_layers_phrase (self->design->tech, self->terms->bottom, self->terms->top);
  GrlNumberText size = grl_tech_length (self->design->tech, self->size);

  if (self->n_guided == 0)
    return g_strdup_printf (_ ("An estimate, not a proof: wires from pin to pin against the free "
                               "tracks of %s, in tiles of %s µm."),
                            layers, size.text);
  return g_strdup_printf (_ ("An estimate, not a proof: the guides of %d of %d nets against the "
                             "free tracks of %s, in tiles of %s µm."),
                          self->n_guided, self->n_nets, layers, size.text);
}
