/* Each vertex has two states: a path has run into it along the track, or has come some other way.
 * A run pays for the line end behind it as it sets out, and for the one ahead as it takes a via. */
#include "solve/route/path.h"

#include "base/table.h"

enum
{
  VIA_COST = GRL_VIA_COST * GRL_EDGE_COST,
  GREED = 4, /* overrating the rest of the way by one part in this many saves most of the search */
  BUDGET_INTERVAL = 1 << 12,
  MAX_LOOK_BACK = 3
};

struct _GrlNode
{
  int cost;
  int from;   /* the state before, or GRL_NONE */
  int anchor; /* the state in which this run began */
  guint16 search;
  guint8 kind; /* of the edge that led here; GRL_PART_METAL for none */
  guint8 closed;
};

typedef struct
{
  GrlPathfinder *finder;
  const GrlGraph *graph;
  const GrlBoard *board;
  const GrlTerminal *target;
  int target_layer;
  int entry;   /* the least toll of a via onto the target, if it is a pin that needs one */
  GrlBox goal; /* in the board's costs: the target, or the frame */
  int best_cost, best_state;
} Search;

static int
state_of (int vertex, GrlPartKind kind)
{
  return 2 * vertex + (kind == GRL_PART_WIRE);
}

static int
estimate (const Search *search, GrlSite site)
{
  const guint8 *vias = search->finder->vias[search->target_layer][site.layer];
  int x = search->board->x[site.col], y = search->board->y[site.row];
  GrlBox goal = search->goal;
  int dx, dy;

  if (search->target == NULL)
    return MIN (MIN (x - goal.x0, goal.x1 - x) + VIA_COST * vias[1],
                MIN (y - goal.y0, goal.y1 - y) + VIA_COST * vias[2]);
  dx = MAX (MAX (goal.x0 - x, x - goal.x1), 0);
  dy = MAX (MAX (goal.y0 - y, y - goal.y1), 0);
  return dx + dy + VIA_COST * vias[(dx > 0) | (dy > 0) << 1];
}

static gboolean
improves (const Search *search, int state, int cost)
{
  const GrlNode *node = &search->finder->nodes[state];

  return cost < search->best_cost
         && (node->search != search->finder->search || (!node->closed && cost < node->cost));
}

static void
reach (Search *search, GrlSite site, GrlPartKind kind, int cost, int from)
{
  GrlPathfinder *finder = search->finder;
  int state = state_of (grl_graph_vertex (search->graph, site), kind);
  int rest, entry;

  if (!improves (search, state, cost))
    return;
  rest = estimate (search, site);
  entry = rest > 0 ? search->entry : 0;
  if (cost + rest + entry >= search->best_cost)
    return;
  finder->nodes[state] =
      (GrlNode){ cost, from, kind == GRL_PART_WIRE ? finder->nodes[from].anchor : state,
                 finder->search, kind };
  grl_heap_push (&finder->open, cost + entry + rest + rest / GREED, state);
}

static gboolean
is_landing (const Search *search, int state)
{
  return search->finder->nodes[state].kind >= GRL_PART_VIA;
}

/* What it costs to stop the run here, beyond what it paid when it set out. */
static int
stop_cost (const Search *search, int state, GrlSite site)
{
  const GrlTree *tree = search->finder->tree;
  const GrlNode *node = &search->finder->nodes[state];
  const GrlGrid *grid = search->graph->grid;
  GrlSide side = node->from < state ? GRL_HIGH : GRL_LOW;
  GrlSite start;

  if (grid->layers[site.layer].pins_only)
    return 0;
  if (node->kind != GRL_PART_WIRE)
    return is_landing (search, state) ? grl_tree_run_cost (tree, site, site) : 0;
  start = grl_graph_site (search->graph, node->anchor / 2);
  if (!is_landing (search, node->anchor)
      || ABS (grl_grid_along (grid, site) - grl_grid_along (grid, start))
             >= search->graph->hints[site.layer].min_run)
    return grl_tree_end_cost (tree, site, side);
  return MAX (0, (side == GRL_HIGH ? grl_tree_run_cost (tree, start, site)
                                   : grl_tree_run_cost (tree, site, start))
                     - grl_tree_end_cost (tree, start, -side));
}

/* The board knows nothing yet of the vias earlier on this path. Returns the landing of one that a
 * via from `state`, with this foot, would clash with; or GRL_NONE. */
static int
find_own_clash (const Search *search, int state, GrlSite foot)
{
  const GrlGraph *graph = search->graph;
  const GrlNode *nodes = search->finder->nodes;

  for (int i = 0; i < MAX_LOOK_BACK && state != GRL_NONE; i++)
    {
      int landing = nodes[state].anchor;
      GrlSite other;
      double dx, dy, gap = graph->hints[foot.layer].via_gap;

      state = nodes[landing].from;
      if (!is_landing (search, landing) || state == GRL_NONE)
        continue;
      other = grl_graph_site (graph, MIN (landing, state) / 2);
      dx = graph->grid->x[other.col] - graph->grid->x[foot.col];
      dy = graph->grid->y[other.row] - graph->grid->y[foot.row];
      if (other.layer == foot.layer)
        return dx * dx + dy * dy <= gap * gap ? landing : GRL_NONE;
      if (dx == 0 && dy == 0 && ABS (other.layer - foot.layer) == 1
          && !graph->hints[MIN (other.layer, foot.layer)].stacks)
        return landing;
    }
  return GRL_NONE;
}

static int
entry_toll (const Search *search, int from, int to, GrlPartKind kind)
{
  return grl_board_toll (search->board, grl_graph_part (search->graph, MIN (from, to), kind))
         + grl_board_toll (search->board, grl_graph_part (search->graph, to, GRL_PART_METAL));
}

static void
take_vias (Search *search, int state, GrlSite site)
{
  const GrlGraph *graph = search->graph;
  const GrlNode *node = &search->finder->nodes[state];
  int vertex = state / 2, stop = GRL_NONE;

  for (GrlSide side = GRL_LOW; side <= GRL_HIGH; side += 2)
    {
      GrlSite landing = { site.layer + side, site.row, site.col };
      GrlSite foot = side == GRL_LOW ? landing : site;

      if (!grl_graph_has_site (graph, landing)
          || (graph->grid->layers[landing.layer].pins_only
              && search->finder->tree->marks[vertex + side].terminal == 0)
          || (is_landing (search, state) && node->from / 2 == vertex + side))
        continue;
      for (int shape = 0; shape < graph->grid->layers[foot.layer].n_via_shapes; shape++)
        {
          GrlPartKind kind = GRL_PART_VIA + shape;
          int cost = node->cost + VIA_COST + entry_toll (search, vertex, vertex + side, kind);

          if (!improves (search, state_of (vertex + side, kind), cost))
            continue;
          if (find_own_clash (search, state, foot) != GRL_NONE)
            cost += grl_board_own_clash_cost (search->board);
          /* The dearest sum comes last, and only for a via that is still in the running. */
          if (!improves (search, state_of (vertex + side, kind), cost))
            continue;
          if (stop == GRL_NONE)
            stop = stop_cost (search, state, site);
          reach (search, landing, kind, cost + stop, state);
        }
    }
}

static void
take_edges (Search *search, int state, GrlSite site, GrlPartKind kind)
{
  const GrlNode *node = &search->finder->nodes[state];

  for (GrlSide side = GRL_LOW; side <= GRL_HIGH; side += 2)
    {
      GrlSite next = site;
      int to, cost;

      if (!grl_graph_step (search->graph, &next, kind == GRL_PART_JOG, side))
        continue;
      to = grl_graph_vertex (search->graph, next);
      if (node->from != GRL_NONE && to == node->from / 2)
        continue;
      cost = node->cost
             + grl_board_distance (search->board, site, next) * (kind == GRL_PART_JOG ? 2 : 1)
             + entry_toll (search, state / 2, to, kind);
      if (!improves (search, state_of (to, kind), cost))
        continue;
      if (kind == GRL_PART_WIRE && is_landing (search, state))
        cost += grl_tree_end_cost (search->finder->tree, site, -side);
      reach (search, next, kind, cost, state);
    }
}

static void
expand (Search *search, int state)
{
  const GrlTree *tree = search->finder->tree;
  const GrlNode *node = &search->finder->nodes[state];
  GrlSite site = grl_graph_site (search->graph, state / 2);
  const GrlLayer *layer = &search->graph->grid->layers[site.layer];
  guint here = tree->marks[state / 2].terminal;
  int total = GRL_BLOCKED;

  if (search->target != NULL && here != 0 && grl_ints_contain (search->target->vertices, state / 2))
    total = node->cost;
  else if (search->target == NULL && estimate (search, site) <= 2 * GRL_EDGE_COST
           && grl_grid_is_exit (search->graph->grid, site))
    total = node->cost + stop_cost (search, state, site);
  if (total < search->best_cost)
    {
      search->best_cost = total;
      search->best_state = state;
    }
  if (here != 0 && node->kind != GRL_PART_METAL)
    {
      const GArray *vertices = grl_graph_terminal (tree->net, here - 1)->vertices;

      for (int i = 0; i < grl_ints_len (vertices); i++)
        reach (search, grl_graph_site (search->graph, grl_ints_at (vertices, i)), GRL_PART_METAL,
               node->cost, state);
    }
  if (!layer->pins_only)
    take_edges (search, state, site, GRL_PART_WIRE);
  if (!layer->pins_only && layer->two_way)
    take_edges (search, state, site, GRL_PART_JOG);
  take_vias (search, state, site);
}

static int
least_entry_toll (const Search *search)
{
  int least = GRL_BLOCKED;

  for (int i = 0; i < grl_ints_len (search->target->vertices); i++)
    {
      GrlEdge edges[GRL_MAX_EDGES];
      int n_edges =
          grl_graph_edges_at (search->graph, grl_ints_at (search->target->vertices, i), edges);

      for (int k = 0; k < n_edges; k++)
        least = MIN (least, grl_board_toll (search->board, edges[k].part)
                                + (search->finder->tree->marks[edges[k].to].flags & GRL_MARK_JOINED
                                       ? 0
                                       : grl_board_toll (search->board,
                                                         grl_graph_part (search->graph, edges[k].to,
                                                                         GRL_PART_METAL))));
    }
  return least;
}

static void
aim (Search *search)
{
  const GrlGraph *graph = search->graph;
  GrlBox extent = search->target != NULL ? search->target->extent : grl_graph_extent (graph);

  search->goal = grl_board_box (search->board, extent);
  search->best_state = GRL_NONE;
  if (search->target == NULL)
    return;
  search->target_layer = grl_graph_site (graph, grl_ints_at (search->target->vertices, 0)).layer;
  if (graph->grid->layers[search->target_layer].pins_only)
    search->entry = least_entry_toll (search);
}

/* From the whole tree, or if `landing` is a vertex, from the via there alone. */
static void
set_out (Search *search, int landing)
{
  GrlPathfinder *finder = search->finder;
  const GrlTree *tree = finder->tree;

  if (++finder->search == 0)
    {
      memset (finder->nodes, 0, 2 * sizeof (GrlNode) * search->graph->n_vertices);
      finder->search = 1;
    }
  finder->open.len = 0;
  for (int i = 0; i < grl_ints_len (tree->marked); i++)
    {
      int vertex = grl_ints_at (tree->marked, i);
      GrlNode closed = { .search = finder->search, .closed = TRUE };

      if (!(tree->marks[vertex].flags & GRL_MARK_JOINED))
        continue;
      if (landing == GRL_NONE || vertex == landing)
        reach (search, grl_graph_site (search->graph, vertex),
               vertex == landing ? GRL_PART_VIA : GRL_PART_METAL, 0, GRL_NONE);
      else
        finder->nodes[state_of (vertex, GRL_PART_METAL)] = closed;
      /* No path gains by coming back to the tree. */
      finder->nodes[state_of (vertex, GRL_PART_WIRE)] = closed;
    }
}

static gboolean
find_path (Search *search, int landing)
{
  GrlPathfinder *self = search->finder;

  aim (search);
  set_out (search, landing);
  while (
      self->open.len > 0
      && (search->best_state == GRL_NONE || grl_heap_least_cost (&self->open) < search->best_cost))
    {
      int state = grl_heap_pop (&self->open);

      if (self->nodes[state].closed)
        continue;
      self->nodes[state].closed = TRUE;
      if (++self->work > self->max_work
          || (self->work % BUDGET_INTERVAL == 0 && grl_budget_is_spent (self->budget)))
        return FALSE;
      expand (search, state);
    }
  return search->best_state != GRL_NONE;
}

/* The landing of the first via on the path found that a later one clashes with, or GRL_NONE. */
static int
first_own_clash (const Search *search)
{
  const GrlNode *nodes = search->finder->nodes;
  int first = GRL_NONE;

  for (int state = search->best_state; nodes[state].from != GRL_NONE; state = nodes[state].from)
    if (is_landing (search, state))
      {
        int landing =
            find_own_clash (search, nodes[state].from,
                            grl_graph_site (search->graph, MIN (state, nodes[state].from) / 2));

        first = landing != GRL_NONE ? landing : first;
      }
  return first;
}

static void
lay_path (const Search *search, int last)
{
  GrlTree *tree = search->finder->tree;

  for (int state = last; state != GRL_NONE; state = search->finder->nodes[state].from)
    {
      const GrlNode *node = &search->finder->nodes[state];

      if (node->kind != GRL_PART_METAL && node->from != GRL_NONE)
        grl_tree_add_edge (tree,
                           grl_graph_part (search->graph, MIN (state, node->from) / 2, node->kind));
      grl_tree_join (tree, state / 2);
    }
}

/* A state keeps only its cheapest past, which may be the one that clashes with what comes next.
 * Laying the path as far as the earlier via puts that via on the board, where the next search sees
 * it from every side. */
int
grl_pathfinder_connect (GrlPathfinder *self, const GrlTerminal *target, int limit)
{
  int cost = 0;

  for (int landing = GRL_NONE;;)
    {
      Search search = { self, self->tree->graph, self->tree->board, target,
                        .best_cost = MIN (limit - cost, GRL_BLOCKED) };
      int last;

      if (!find_path (&search, landing))
        return GRL_NONE;
      last = self->resumes ? first_own_clash (&search) : GRL_NONE;
      lay_path (&search, last != GRL_NONE ? last : search.best_state);
      if (last == GRL_NONE)
        return cost + search.best_cost;
      cost += self->nodes[last].cost;
      landing = last / 2;
    }
}

/* The ways that a path can travel on the layers from `low` to `high`, as in the table of vias. */
static int
ways_between (const GrlGrid *grid, int low, int high)
{
  int ways = 0;

  for (int layer = low; layer <= high; layer++)
    if (!grid->layers[layer].pins_only)
      ways |= grid->layers[layer].two_way ? 3 : grl_grid_is_horizontal (grid, layer) ? 1 : 2;
  return ways;
}

static void
count_vias (GrlPathfinder *self, int low, int high)
{
  int ways = ways_between (self->tree->graph->grid, low, high);

  for (int needed = 0; needed < 4; needed++)
    for (int from = low; from <= high && (needed & ~ways) == 0; from++)
      for (int to = low; to <= high; to++)
        {
          int count = 2 * (high - low) - ABS (from - to);

          self->vias[to][from][needed] = MIN (self->vias[to][from][needed], count);
          self->vias[0][from][needed] = MIN (self->vias[0][from][needed], count);
        }
}

void
grl_pathfinder_init (GrlPathfinder *self, GrlTree *tree)
{
  *self = (GrlPathfinder){ tree, grl_table_new (GrlNode, 2 * (gsize) tree->graph->n_vertices),
                           .max_work = G_MAXINT64 };
  memset (self->vias, 2 * GRL_MAX_LAYERS, sizeof self->vias);
  for (int low = 1; low <= tree->graph->n_layers; low++)
    for (int high = low; high <= tree->graph->n_layers; high++)
      count_vias (self, low, high);
}

void
grl_pathfinder_clear (GrlPathfinder *self)
{
  g_free (self->nodes);
  g_free (self->open.keys);
}
