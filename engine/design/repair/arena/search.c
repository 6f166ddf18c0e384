/* A* over the lattice. A state is a node and how it was reached, so that each run of wire pays for
 * its line ends, and a bare pad for the area that it lacks. */
#include "design/repair/arena/search.h"

#include "base/ints.h"
#include "model/design/changes.h"
#include "solve/route/heap.h"

#define VIA_COST (7 * GRL_PITCH_COST)
#define BEND_COST GRL_PITCH_COST
#define JOG_FACTOR 2
#define HISTORY_COST (GRL_PITCH_COST / 2)
#define HISTORY_TO_DOUBLE 4 /* the cost of a clash */
#define TAPER_PITCHES 3
#define TAPER_COST GRL_PITCH_COST /* for a pitch of wire; a via counts as four */
#define MOST_GOALS 8
#define BARRED (1 << 24)
#define MOST_COST (1 << 29)

typedef enum
{
  FREELY, /* from metal that is there, or by a jog */
  BY_VIA,
  GOING_LOW,
  GOING_HIGH,
  N_ARRIVALS
} Arrival;

typedef struct
{
  GrlBox box;
  int piece, low, high; /* its layers */
} Goal;

typedef struct
{
  GrlArena *arena;
  const GrlLattice *lattice;
  const GrlArenaNet *net;
  const GArray *vertices;
  const GrlNonDefaultRule *rule;
  int clash_cost;
  gint64 scale; /* the cost of 65536 units of wire */
  GrlBox spans[GRL_MAX_LAYERS + 1];
  Goal goals[MOST_GOALS];
  int n_goals;
  GrlHeap heap;
  GArray *seen;   /* ints: the states that have a cost */
  GArray *shapes; /* room to work in */
} Search;

static inline int
length_cost (const Search *self, int length)
{
  return (int) MIN (length * self->scale >> 16, BARRED / 8);
}

static inline int
estimate (const Search *self, GrlLatticeSpot spot)
{
  GrlBox at = grl_box_at (grl_lattice_point (self->lattice, spot));
  int least = G_MAXINT;

  for (const Goal *goal = self->goals; goal < self->goals + self->n_goals; goal++)
    {
      int cost = length_cost (self, grl_box_manhattan_gap (at, goal->box))
                 + VIA_COST * MAX (MAX (goal->low - spot.layer, spot.layer - goal->high), 0);

      least = MIN (least, cost);
    }
  return least;
}

/* History multiplies the cost of a clash, so that a place that is always fought over is in the end
 * left to the net that needs it most. */
static inline int
penalty (const Search *self, guint load, int history)
{
  if (load >= GRL_FIXED_LOAD || (load > 0 && self->clash_cost == 0))
    return BARRED;
  if (self->clash_cost == 0)
    return 0;
  return history * HISTORY_COST
         + (load > 0 ? (int) MIN (load + 1, 4) * self->clash_cost * (HISTORY_TO_DOUBLE + history)
                           / (2 * HISTORY_TO_DOUBLE)
                     : 0);
}

static inline void
reach (Search *self, GrlLatticeSpot spot, int node, Arrival arrival, int cost, int from)
{
  int state = node * N_ARRIVALS + (int) arrival, *known = &self->arena->costs[state];

  if ((*known != 0 && ABS (*known) <= cost) || *known < 0 || cost >= MOST_COST)
    return;
  if (*known == 0)
    grl_ints_add (self->seen, state);
  *known = cost;
  self->arena->previous[state] = from;
  grl_heap_push (&self->heap, cost + estimate (self, spot), state);
}

static gboolean
is_guided (const GrlLattice *lattice, const GrlArenaNet *net, GrlLatticeSpot spot)
{
  GrlPoint at = grl_lattice_point (lattice, spot);

  for (int i = 0; i < (int) net->guides->len; i++)
    if (grl_shapes_at (net->guides, i)->plane == GRL_METAL_PLANE (spot.layer)
        && grl_box_holds (grl_shapes_at (net->guides, i)->box, at.x, at.y))
      return TRUE;
  return FALSE;
}

/* In quarters of the usual cost. `line` is the one that the wire runs on. */
static inline int
wire_factor (const GrlLattice *lattice, const GrlArenaNet *net, GrlLatticeSpot spot,
             gboolean is_jog)
{
  const GrlLatticeLines *lines = lattice->sheets[spot.layer].lines;
  GrlLineKind line = is_jog ? lines[GRL_ALONG].kinds[spot.i] : lines[GRL_ACROSS].kinds[spot.j];

  return (is_jog ? 4 * JOG_FACTOR : 4) + (line == GRL_LINE_TRACK ? 0 : 2)
         + (net->guides != NULL && !is_guided (lattice, net, spot) ? 2 : 0);
}

static gboolean
is_near_pin (const Search *self, GrlBox box)
{
  box = grl_box_grow (box, TAPER_PITCHES * self->lattice->digest->pitch);
  for (int i = 0; i < (int) self->net->near->len; i++)
    if (grl_shapes_at (self->net->near, i)->kind == GRL_SHAPE_PIN
        && grl_box_touches (grl_shapes_at (self->net->near, i)->box, box))
      return TRUE;
  return FALSE;
}

/* The rule's own via up from `layer`, or else `usual`. */
static int
via_under_rule (const Search *self, int layer, int usual)
{
  for (int i = 0; i < self->rule->n_vias; i++)
    if (grl_tech_via (self->lattice->digest->tech, self->rule->vias[i])->layer == layer)
      return self->rule->vias[i];
  return usual;
}

/* The loads on the lattice are for the usual wires and vias. A link with a rule of its own asks the
 * bars. Near a pin it tapers, if that makes fewer clashes; and so does the via that stands on a
 * layer of pins, whose metal is not among the bars. */
static guint
load_under_rule (const Search *self, GrlLink *link, guint usual)
{
  const GrlLink tapered = { { link->nodes[0], link->nodes[1] }, link->via, { GRL_NONE, GRL_NONE } };
  int layer = grl_lattice_spot (self->lattice, link->nodes[0]).layer;
  GrlSegment segment;
  guint load = 0;

  if (grl_lattice_is_pin_layer (self->lattice, layer))
    {
      *link = tapered;
      return usual;
    }
  if (link->via != GRL_NONE)
    link->via = via_under_rule (self, layer, link->via);
  segment = grl_arena_link_to_segment (self->arena, link);
  grl_lattice_add_shapes (self->lattice, &segment, self->net->index, 0,
                          g_array_set_size (self->shapes, 0));
  for (int i = 0; i < (int) self->shapes->len; i++)
    {
      GrlBar bar = grl_bar_from_shape (self->lattice->digest, grl_shapes_at (self->shapes, i));

      load += grl_bars_find_clashes (&self->arena->bars, &bar, NULL);
    }
  if (load <= usual || !is_near_pin (self, grl_segment_line (&segment)))
    return MAX (load, usual);
  *link = tapered;
  return usual;
}

static GrlLink
make_link (const Search *self, int a, int b, int via)
{
  return (GrlLink){ { MIN (a, b), MAX (a, b) }, via, { GRL_NONE, GRL_NONE }, self->rule };
}

static inline const GrlVertex *
vertex_of (const Search *self, int node)
{
  guint32 index = self->arena->bars.loads[node].vertex;

  return index > 0 ? grl_vertex_at (self->vertices, (int) index - 1) : NULL;
}

/* The least loaded via between two nodes, by its place among the choices; GRL_NONE if there is
 * none. */
static inline int
choose_via (const Search *self, int layer, int lower, int upper, guint *load)
{
  const GrlLoad *loads = self->arena->bars.loads;
  guint allowed = G_MAXUINT;
  int best = GRL_NONE;

  if (grl_lattice_is_pin_layer (self->lattice, layer))
    allowed = vertex_of (self, lower) != NULL ? vertex_of (self, lower)->vias : 0;
  *load = GRL_FIXED_LOAD;
  for (int k = 0; k<self->lattice->digest->layers[layer].n_vias && * load> 0; k++)
    if (allowed >> k & 1 && (guint) loads[lower].up[k] + loads[upper].down[k] < *load)
      {
        *load = loads[lower].up[k] + loads[upper].down[k];
        best = k;
      }
  return best;
}

static inline guint
end_load (const GrlLoad *load, int side)
{
  return MIN (MIN (load->ends[side][0], load->ends[side][1]), load->ends[side][2]);
}

static inline guint
bare_pad_load (const GrlLayerDigest *own, const GrlLoad *load)
{
  guint least = G_MAXUINT;

  for (int low = 0; low < GRL_N_EXTENSIONS && least > 0; low++)
    for (int high = 0; high < GRL_N_EXTENSIONS; high++)
      if (own->extensions[low] + own->extensions[high] >= own->shortfall)
        least = MIN (least, (guint) load->ends[0][low] + load->ends[1][high]);
  return least;
}

static inline int
end_cost (const Search *self, guint load, int history)
{
  return load > 0 ? penalty (self, MIN (load, GRL_FIXED_LOAD - 1), history) : 0;
}

static inline void
try_wire (Search *self, int state, GrlLatticeSpot spot, gboolean is_jog, int side, int cost)
{
  const GrlLatticeLines *lines = self->lattice->sheets[spot.layer].lines;
  const GrlLoad *loads = self->arena->bars.loads;
  int way = 2 * side - 1, node = state / N_ARRIVALS;
  int next = node + way * (is_jog ? lines[GRL_ALONG].n : 1), length, extra = 0;
  GrlLatticeSpot to = { spot.layer, spot.i + way * !is_jog, spot.j + way * is_jog };
  guint load;

  if (!grl_box_holds (self->spans[spot.layer], to.i, to.j))
    return;
  load = is_jog ? loads[MIN (node, next)].jog : loads[MIN (node, next)].wire;
  if (G_UNLIKELY (self->rule != NULL) && load < GRL_FIXED_LOAD)
    {
      GrlLink link = make_link (self, node, next, GRL_NONE);

      load = load_under_rule (self, &link, load);
      extra = link.rule == NULL ? TAPER_COST : 0;
    }
  extra += penalty (self, load, loads[next].history);
  if (extra >= BARRED || cost >= MOST_COST)
    return;
  length =
      length_cost (self, is_jog ? way * (lines[GRL_ACROSS].at[to.j] - lines[GRL_ACROSS].at[spot.j])
                                : way * (lines[GRL_ALONG].at[to.i] - lines[GRL_ALONG].at[spot.i]));
  cost += MAX (length * wire_factor (self->lattice, self->net, to, is_jog) / 4, 1)
          + extra * CLAMP (length, GRL_PITCH_COST / 4, GRL_PITCH_COST) / GRL_PITCH_COST;
  reach (self, to, next, is_jog ? FREELY : GOING_LOW + side, cost, state);
}

static inline gboolean
takes_vias (const GrlLattice *lattice, GrlLatticeSpot spot)
{
  const GrlLatticeLines *lines = lattice->sheets[spot.layer].lines;

  return lines[GRL_ACROSS].kinds[spot.j] != GRL_LINE_STOP
         && lines[GRL_ALONG].at[spot.i] % lattice->digest->step == 0;
}

static inline void
try_via (Search *self, int state, GrlLatticeSpot spot, int by, int cost)
{
  const GrlLoad *loads = self->arena->bars.loads;
  int node = state / N_ARRIVALS, layer = MIN (spot.layer, spot.layer + by), next, choice, extra = 0;
  GrlLatticeSpot to;
  guint load;

  if (!grl_lattice_climb (self->lattice, spot, by, &to))
    return;
  next = grl_lattice_node (self->lattice, to);
  choice = choose_via (self, layer, MIN (node, next), MAX (node, next), &load);
  if (choice == GRL_NONE || !takes_vias (self->lattice, spot) || !takes_vias (self->lattice, to))
    return;
  if (G_UNLIKELY (self->rule != NULL))
    {
      GrlLink link =
          make_link (self, node, next, self->lattice->digest->layers[layer].vias[choice].type);

      load = load_under_rule (self, &link, load);
      extra = link.rule == NULL ? 4 * TAPER_COST : 0;
    }
  extra += penalty (self, load, (loads[node].history + loads[next].history + 1) / 2);
  if (extra < BARRED)
    reach (self, to, next, BY_VIA, cost + VIA_COST + choice + extra, state);
}

static void
expand (Search *self, int state, int cost)
{
  const GrlLattice *lattice = self->lattice;
  GrlLatticeSpot spot = grl_lattice_spot (lattice, state / N_ARRIVALS);
  const GrlLayerDigest *own = &lattice->digest->layers[spot.layer];
  const GrlLatticeLines *lines = lattice->sheets[spot.layer].lines;
  const GrlLoad *load = &self->arena->bars.loads[state / N_ARRIVALS];
  Arrival arrival = state % N_ARRIVALS;
  gboolean has_wires = spot.layer >= lattice->bottom && spot.layer <= lattice->top;
  int ending = 0;

  for (int side = 0; side < 2 && has_wires; side++)
    {
      int starting = arrival == BY_VIA ? end_cost (self, end_load (load, !side), load->history) : 0;

      if (lines[GRL_ACROSS].kinds[spot.j] != GRL_LINE_STOP && (int) arrival != GOING_HIGH - side
          && starting < BARRED)
        try_wire (self, state, spot, FALSE, side, cost + starting);
      if (own->may_jog && lines[GRL_ALONG].kinds[spot.i] != GRL_LINE_STOP)
        try_wire (self, state, spot, TRUE, side, cost + (arrival != FREELY) * BEND_COST);
    }
  if (arrival == BY_VIA)
    ending = end_cost (self, bare_pad_load (own, load), load->history);
  else if (arrival != FREELY)
    ending = end_cost (self, end_load (load, arrival == GOING_HIGH), load->history);
  if (ending >= BARRED)
    return;
  if (spot.layer < lattice->summit)
    try_via (self, state, spot, 1, cost + ending);
  if (spot.layer > 1)
    try_via (self, state, spot, -1, cost + ending);
}

static void
add_goal (Search *self, int piece, GrlLatticeSpot spot)
{
  Goal *goal = self->goals;

  while (goal < self->goals + MIN (self->n_goals, MOST_GOALS - 1) && goal->piece != piece)
    goal++;
  if (goal == self->goals + self->n_goals)
    self->goals[self->n_goals++] = (Goal){ GRL_BOX_EMPTY, piece, spot.layer, spot.layer };
  goal->box = grl_box_union (goal->box, grl_box_at (grl_lattice_point (self->lattice, spot)));
  goal->low = MIN (goal->low, spot.layer);
  goal->high = MAX (goal->high, spot.layer);
}

static void
start (Search *self)
{
  for (int sources = FALSE; sources <= TRUE; sources++)
    for (int i = 0; i < (int) self->vertices->len; i++)
      {
        const GrlVertex *vertex = grl_vertex_at (self->vertices, i);
        GrlLatticeSpot spot;

        if (sources ? !vertex->is_source || self->n_goals == 0 : !vertex->is_target)
          continue;
        spot = grl_lattice_spot (self->lattice, vertex->node);
        if (!grl_box_holds (self->spans[spot.layer], spot.i, spot.j))
          continue;
        if (sources)
          reach (self, spot, vertex->node, FREELY, 1, GRL_NONE);
        else
          add_goal (self, vertex->piece, spot);
      }
}

static void
trace (const Search *self, int state, GArray *links)
{
  const GrlLoad *loads = self->arena->bars.loads;

  for (int from; (from = self->arena->previous[state]) != GRL_NONE; state = from)
    {
      GrlLink link = make_link (self, from / N_ARRIVALS, state / N_ARRIVALS, GRL_NONE);
      int layer = grl_lattice_spot (self->lattice, link.nodes[0]).layer;
      guint load = loads[link.nodes[0]].wire;

      if (state % N_ARRIVALS == BY_VIA)
        link.via = self->lattice->digest->layers[layer]
                       .vias[choose_via (self, layer, link.nodes[0], link.nodes[1], &load)]
                       .type;
      if (self->rule != NULL)
        load_under_rule (self, &link, load);
      g_array_append_val (links, link);
    }
}

static gboolean
is_on_edge (const GrlLattice *lattice, int node)
{
  GrlPoint at = grl_lattice_point (lattice, grl_lattice_spot (lattice, node));

  return !grl_box_holds (grl_box_grow (lattice->region, -lattice->digest->pitch), at.x, at.y);
}

static Search
prepare (const GrlArena *arena, const GrlArenaNet *net)
{
  return (Search){ (GrlArena *) arena, &arena->lattice, net,
                   .rule = grl_design_net (arena->design, net->index)->rule,
                   .scale = ((gint64) GRL_PITCH_COST << 16) / arena->lattice.digest->pitch + 1 };
}

gboolean
grl_arena_search (GrlArena *arena, const GrlArenaNet *net, const GArray *vertices, GrlBox window,
                  int clash_cost, GArray *links)
{
  g_autoptr (GArray) seen = grl_ints_new (), shapes = grl_shapes_new ();
  Search self = prepare (arena, net);
  gboolean found = FALSE;

  arena->met_edge = FALSE;
  self.vertices = vertices;
  self.clash_cost = clash_cost;
  self.seen = seen;
  self.shapes = shapes;
  if (arena->costs == NULL)
    {
      arena->costs = g_new0 (int, (gsize) arena->lattice.n_nodes *N_ARRIVALS);
      arena->previous = g_new (int, (gsize) arena->lattice.n_nodes *N_ARRIVALS);
    }
  for (int layer = 1; layer <= arena->lattice.summit; layer++)
    self.spans[layer] = grl_lattice_span (self.lattice, layer, window);
  start (&self);
  while (self.heap.len > 0 && !found)
    {
      int state = grl_heap_pop (&self.heap), cost = arena->costs[state];
      const GrlVertex *vertex = vertex_of (&self, state / N_ARRIVALS);

      /* A state that has been expanded has its cost negated. */
      if (cost < 0)
        continue;
      arena->costs[state] = -cost;
      found = vertex != NULL && vertex->is_target;
      if (found)
        trace (&self, state, links);
      else
        expand (&self, state, cost);
    }
  for (int i = 0; i < grl_ints_len (seen); i++)
    {
      arena->costs[grl_ints_at (seen, i)] = 0;
      if (!found && clash_cost > 0)
        arena->met_edge |= is_on_edge (self.lattice, grl_ints_at (seen, i) / N_ARRIVALS);
    }
  g_free (self.heap.keys);
  return found;
}

gint64
grl_arena_weigh (const GrlArena *arena, const GrlArenaNet *net, const GArray *links)
{
  Search self = prepare (arena, net);
  gint64 total = 0;

  for (guint i = 0; i < links->len; i++)
    {
      const GrlLink *link = grl_link_at (links, i);
      GrlLatticeSpot from = grl_lattice_spot (self.lattice, link->nodes[0]);
      GrlLatticeSpot to = grl_lattice_spot (self.lattice, link->nodes[1]);
      GrlPoint a = grl_lattice_point (self.lattice, from), b = grl_lattice_point (self.lattice, to);
      int length = length_cost (&self, b.x - a.x + b.y - a.y);

      total += link->via != GRL_NONE ? 4 * VIA_COST
                                     : length * wire_factor (self.lattice, net, to, from.j != to.j);
      if (self.rule != NULL && link->rule == NULL)
        total += 4 * TAPER_COST * (link->via != GRL_NONE ? 4 * GRL_PITCH_COST : (gint64) length)
                 / GRL_PITCH_COST;
    }
  return total;
}
