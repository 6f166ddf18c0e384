#include "solve/route/board.h"

#include "base/table.h"
#include "solve/graph/layout.h"

enum
{
  /* A banned line end is dear but not blocked: a search that must use one then shows where the
   * trouble is, instead of flooding the whole graph. */
  BANNED_LINE_END_PRESSURE = 4,
  HISTORY_STEP = 3 * GRL_EDGE_COST / 2,
  MAX_HISTORY = 2000
};

static void
add_bans (GrlBoard *self)
{
  const GrlGraph *graph = self->graph;

  for (guint i = 0; i < graph->bans->len; i++)
    {
      const GrlBan *ban = &g_array_index (graph->bans, GrlBan, i);
      GrlPartKind kind = grl_graph_part_kind (graph, ban->part);

      if (ban->except_net != GRL_NONE)
        grl_ints_add (grl_layout_draft (self->private, ban->except_net), ban->part);
      else if (kind == GRL_PART_LOW_END || kind == GRL_PART_HIGH_END)
        self->tolls[ban->part].pressure = BANNED_LINE_END_PRESSURE;
      else
        self->tolls[ban->part].pressure |= GRL_BANNED;
    }
  for (int net = 0; net < graph->n_nets; net++)
    {
      const GArray *parts = self->private->pdata[net];

      /* What two nets reserve, neither can have. */
      for (int i = 0; parts != NULL && i < grl_ints_len (parts); i++)
        if (self->tolls[grl_ints_at (parts, i)].pressure & GRL_RESERVED)
          self->tolls[grl_ints_at (parts, i)].pressure |= GRL_BANNED;
      grl_board_close (self, net);
    }
}

/* On a clip every edge counts the same, even one across a wide rail. */
static int *
measure_axis (const GrlGraph *graph, const int *coordinates, int n)
{
  int pitch = G_MAXINT;
  int *costs = g_new0 (int, n);

  for (int layer = 1; layer <= graph->grid->n_layers; layer++)
    pitch = MIN (pitch, MAX (graph->grid->layers[layer].pitch, 1));
  for (int i = 1; i < n; i++)
    {
      gint64 length =
          graph->grid->tracks_per_row > 0 ? pitch : (gint64) coordinates[i] - coordinates[i - 1];

      costs[i] = costs[i - 1] + (int) CLAMP (length * GRL_EDGE_COST / pitch, 1, 64 * GRL_EDGE_COST);
    }
  return costs;
}

void
grl_board_init (GrlBoard *self, const GrlGraph *graph)
{
  *self = (GrlBoard){
    .graph = graph,
    .tolls = grl_table_new (GrlToll, (gsize) graph->n_vertices * graph->n_kinds),
    .private = grl_layout_new (graph),
    .x = measure_axis (graph, graph->grid->x, graph->grid->n_cols),
    .y = measure_axis (graph, graph->grid->y, graph->grid->n_rows),
    .contested = grl_ints_new (),
  };
  if (graph->tech_rules != NULL)
    grl_board_add_bias (self);
  grl_clash_cache_init (&self->with_all, graph, ~graph->between_nets);
  grl_clash_cache_init (&self->with_others, graph, graph->between_nets);
  add_bans (self);
}

void
grl_board_clear (GrlBoard *self)
{
  grl_clash_cache_clear (&self->with_all);
  grl_clash_cache_clear (&self->with_others);
  g_free (self->tolls);
  g_ptr_array_unref (self->private);
  g_array_unref (self->contested);
  g_free (self->x);
  g_free (self->y);
}

void
grl_board_open (GrlBoard *self, int net)
{
  const GArray *parts = self->private->pdata[net];

  for (int i = 0; parts != NULL && i < grl_ints_len (parts); i++)
    self->tolls[grl_ints_at (parts, i)].pressure &= ~GRL_RESERVED;
}

void
grl_board_close (GrlBoard *self, int net)
{
  const GArray *parts = self->private->pdata[net];

  for (int i = 0; parts != NULL && i < grl_ints_len (parts); i++)
    self->tolls[grl_ints_at (parts, i)].pressure |= GRL_RESERVED;
}

typedef struct
{
  GrlToll *tolls;
  int change;
} Pressing;

static void
press (int other, GrlRuleId rule, gpointer data)
{
  const Pressing *pressing = data;

  pressing->tolls[other].pressure += pressing->change;
}

static inline void
press_clashes (GrlBoard *self, GrlClashCache *cache, int part, int change)
{
  const GrlGraph *graph = self->graph;

  if ((graph->rules_of_kind[grl_graph_part_kind (graph, part)] & cache->rules) == 0)
    return;
  if (graph->tech_rules == NULL)
    grl_graph_foreach_clash (graph, grl_graph_unpack (graph, part), cache->rules, press,
                             &(Pressing){ self->tolls, change });
  else
    for (const GrlClash *clash = grl_clash_cache_get (cache, part); clash->other != GRL_NONE;
         clash++)
      self->tolls[clash->other].pressure += change;
}

void
grl_board_press (GrlBoard *self, int part, int change)
{
  press_clashes (self, &self->with_all, part, change);
}

void
grl_board_press_others (GrlBoard *self, int part, int change)
{
  if (grl_graph_part_kind (self->graph, part) == GRL_PART_METAL)
    self->tolls[part].pressure += change;
  press_clashes (self, &self->with_others, part, change);
}

void
grl_board_remember (GrlBoard *self, int part)
{
  if (self->tolls[part].history == 0)
    grl_ints_add (self->contested, part);
  self->tolls[part].history = MIN (self->tolls[part].history + HISTORY_STEP, MAX_HISTORY);
}

void
grl_board_forget_some (GrlBoard *self)
{
  for (int i = grl_ints_len (self->contested) - 1; i >= 0; i--)
    {
      GrlToll *toll = &self->tolls[grl_ints_at (self->contested, i)];

      toll->history = toll->history * 7 / 8;
      if (toll->history == 0)
        g_array_remove_index_fast (self->contested, i);
    }
}

int
grl_board_base_cost (const GrlBoard *self, int part)
{
  const GrlGraph *graph = self->graph;
  GrlPartKind kind = grl_graph_part_kind (graph, part);

  if (kind >= GRL_PART_VIA)
    return GRL_VIA_COST * GRL_EDGE_COST;
  if (kind < GRL_PART_WIRE)
    return 0;
  return grl_board_distance (self, grl_graph_unpack (graph, part).site,
                             grl_graph_site (graph, grl_graph_far_end (graph, part)));
}
