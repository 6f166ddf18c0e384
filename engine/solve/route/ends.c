/* Line ends: how far to extend a run past its last via, so that its line ends clash with nothing.
 */
#include "solve/route/tree.h"

enum
{
  MAX_STEPS = 24
};

/* One way to end a run. */
typedef struct
{
  int cost;
  int at;                /* along the track */
  gboolean has_line_end; /* it has none at the open frame, at a jog, or on a tail */
} End;

/* The ways to end a run on one side: the i-th extends it by i edges. */
typedef struct
{
  End ends[MAX_STEPS + 1];
  int n_ends, cheapest;
} Ends;

static inline gboolean
has_line_end (const GrlTree *self, GrlSite site, GrlSide side)
{
  GrlSite next = site;

  return !(self->marks[grl_graph_vertex (self->graph, site)].flags
           & (grl_mark_wire (side) | GRL_MARK_JOGS))
         && (grl_graph_step (self->graph, &next, FALSE, side)
             || !grl_grid_is_open_end (self->graph->grid, site, side));
}

/* Stops once no further way can be cheaper than one that makes the run long enough by itself. */
static void
list_ends (const GrlTree *self, GrlSite site, GrlSide side, int missing, Ends *list)
{
  const GrlGraph *graph = self->graph;
  int origin = grl_grid_along (graph->grid, site), reach = graph->hints[site.layer].end_reach;
  int vertex = grl_graph_vertex (graph, site), extension = 0, enough = GRL_BLOCKED;

  list->n_ends = list->cheapest = 0;
  for (;;)
    {
      End end = { extension, grl_grid_along (graph->grid, site), has_line_end (self, site, side) };
      GrlSite next = site;
      int ahead;

      if (end.has_line_end)
        end.cost += grl_board_toll (self->board, grl_graph_line_end (graph, vertex, side));
      list->ends[list->n_ends++] = end;
      if (end.cost < list->ends[list->cheapest].cost)
        list->cheapest = list->n_ends - 1;
      if (ABS (end.at - origin) >= missing)
        enough = MIN (enough, end.cost);
      if (!end.has_line_end || extension >= enough || ABS (end.at - origin) >= reach
          || list->n_ends > MAX_STEPS || !grl_graph_step (graph, &next, FALSE, side))
        return;
      ahead = grl_graph_vertex (graph, next);
      extension += grl_board_distance (self->board, site, next)
                   + grl_board_toll (self->board, grl_graph_part (graph, ahead, GRL_PART_METAL))
                   + grl_board_toll (self->board,
                                     grl_graph_part (graph, MIN (vertex, ahead), GRL_PART_WIRE));
      if (extension >= enough || (self->marks[ahead].flags & GRL_MARK_METAL))
        return;
      site = next;
      vertex = ahead;
    }
}

int
grl_tree_end_cost (const GrlTree *self, GrlSite site, GrlSide side)
{
  Ends list;

  if (grl_board_toll (self->board,
                      grl_graph_line_end (self->graph, grl_graph_vertex (self->graph, site), side))
      == 0)
    return 0;
  list_ends (self, site, side, 0, &list);
  return MIN (list.ends[list.cheapest].cost, GRL_BLOCKED);
}

/* Sets `steps` to the number of edges to add at the low end and at the high end. */
static int
choose_ends (const GrlTree *self, GrlSite low, GrlSite high, int steps[2])
{
  const GrlGrid *grid = self->graph->grid;
  int min_run = self->graph->hints[low.layer].min_run;
  int missing = min_run - (grl_grid_along (grid, high) - grl_grid_along (grid, low));
  int too_short = 4 * grl_board_own_clash_cost (self->board) + min_run * GRL_EDGE_COST;
  int best = G_MAXINT;
  Ends lows, highs;

  list_ends (self, low, GRL_LOW, missing, &lows);
  list_ends (self, high, GRL_HIGH, missing, &highs);
  for (int i = 0; i < lows.n_ends; i++)
    for (int k = 0; k < highs.n_ends; k++)
      {
        End a = lows.ends[i], b = highs.ends[k];
        int cost = a.cost + b.cost
                   + (a.has_line_end && b.has_line_end && b.at - a.at < min_run ? too_short : 0);

        if (cost < best)
          {
            best = cost;
            steps[0] = i;
            steps[1] = k;
          }
      }
  return MIN (best, GRL_BLOCKED);
}

int
grl_tree_run_cost (const GrlTree *self, GrlSite low, GrlSite high)
{
  int steps[2];

  return choose_ends (self, low, high, steps);
}

static GrlMarkFlags
flags_at (const GrlTree *self, GrlSite site)
{
  return self->marks[grl_graph_vertex (self->graph, site)].flags;
}

static GrlSite
extend (GrlTree *self, GrlSite site, GrlSide side, int steps)
{
  for (int i = 0; i < steps; i++)
    {
      int from = grl_graph_vertex (self->graph, site);

      grl_graph_step (self->graph, &site, FALSE, side);
      grl_tree_add_edge (self, grl_graph_part (self->graph,
                                               MIN (from, grl_graph_vertex (self->graph, site)),
                                               GRL_PART_WIRE));
    }
  return site;
}

/* Two line ends that face each other across too small a gap can only be joined. */
static void
close_gap_after (GrlTree *self, GrlSite end)
{
  const GrlGraph *graph = self->graph;
  int limit = grl_grid_along (graph->grid, end) + graph->hints[end.layer].max_gap;
  GrlSite site = end;

  for (int steps = 1; grl_graph_step (graph, &site, FALSE, GRL_HIGH)
                      && grl_grid_along (graph->grid, site) <= limit;
       steps++)
    if (flags_at (self, site) & GRL_MARK_METAL)
      {
        extend (self, end, GRL_HIGH, steps);
        return;
      }
}

static gboolean
ends_run (const GrlTree *self, int vertex, GrlSide side, GrlSite *site)
{
  GrlMarkFlags flags = self->marks[vertex].flags;
  GrlSite next;

  if (!(flags & GRL_MARK_METAL))
    return FALSE;
  next = *site = grl_graph_site (self->graph, vertex);
  return !self->graph->grid->layers[site->layer].pins_only
         && (!(flags & grl_mark_wire (side)) || !grl_graph_step (self->graph, &next, FALSE, side));
}

static void
add_line_end (GrlTree *self, GrlSite site, GrlSide side)
{
  int line_end = grl_graph_line_end (self->graph, grl_graph_vertex (self->graph, site), side);

  if (has_line_end (self, site, side))
    {
      grl_ints_add (self->parts, line_end);
      grl_board_press (self->board, line_end, +1);
    }
}

gboolean
grl_tree_end_runs (GrlTree *self, gboolean may_extend)
{
  g_autoptr (GArray) runs = g_array_new (FALSE, FALSE, sizeof (GrlRun));
  guint n_parts = self->parts->len;
  gboolean extended;
  GrlSite low, high;

  for (int i = 0; may_extend && i < grl_ints_len (self->marked); i++)
    if (ends_run (self, grl_ints_at (self->marked, i), GRL_HIGH, &high))
      close_gap_after (self, high);
  extended = self->parts->len > n_parts;
  for (int i = 0; i < grl_ints_len (self->marked); i++)
    if (ends_run (self, grl_ints_at (self->marked, i), GRL_LOW, &low))
      {
        GrlRun run;

        high = low;
        while ((flags_at (self, high) & GRL_MARK_WIRE_HIGH)
               && grl_graph_step (self->graph, &high, FALSE, GRL_HIGH))
          continue;
        run = grl_run_between (low, high);
        g_array_append_val (runs, run);
      }
  for (guint i = 0; i < runs->len; i++)
    {
      int steps[2] = { 0, 0 };

      low = grl_run_end (g_array_index (runs, GrlRun, i), GRL_LOW);
      high = grl_run_end (g_array_index (runs, GrlRun, i), GRL_HIGH);
      if (may_extend)
        choose_ends (self, low, high, steps);
      add_line_end (self, extend (self, low, GRL_LOW, steps[0]), GRL_LOW);
      add_line_end (self, extend (self, high, GRL_HIGH, steps[1]), GRL_HIGH);
      extended |= steps[0] + steps[1] > 0;
    }
  return extended;
}
