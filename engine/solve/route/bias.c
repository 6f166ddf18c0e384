/* In a window of a design, parts start with a history that keeps the router to the usual ways. */
#include "solve/graph/real.h"
#include "solve/route/board.h"

/* In sixteenths of a pitch. */
enum
{
  OFF_TRACK_BIAS = 10,
  JOG_BIAS = 8,
  UNUSUAL_VIA_BIAS = 3,
  RISKY_BIAS = 48,
  TOO_NARROW_BIAS = 96 /* for a wire that is legal only within wider metal */
};

static gboolean
is_off_track (const GrlGrid *grid, GrlSite site)
{
  const GrlLayer *layer = &grid->layers[site.layer];

  return !layer->pins_only
         && !grl_tech_is_on_track (grid->tech, site.layer, layer->direction,
                                   grl_grid_across (grid, site));
}

static void
bias_site (GrlBoard *self, GrlSite site)
{
  const GrlGraph *graph = self->graph;
  const GrlGrid *grid = graph->grid;
  GrlToll *tolls = &self->tolls[grl_graph_part (graph, grl_graph_vertex (graph, site), 0)];
  gboolean is_too_narrow =
      graph->limits[site.layer].least_width > grid->tech->layers[site.layer].width;

  tolls[GRL_PART_METAL].history = is_off_track (grid, site) ? OFF_TRACK_BIAS : 0;
  tolls[GRL_PART_WIRE].history = is_too_narrow ? TOO_NARROW_BIAS : 0;
  tolls[GRL_PART_JOG].history = is_too_narrow ? TOO_NARROW_BIAS : JOG_BIAS;
  for (int shape = 1; shape < grid->layers[site.layer].n_via_shapes; shape++)
    tolls[GRL_PART_VIA + shape].history = UNUSUAL_VIA_BIAS * shape;
}

/* Rows differ only in the horizontal layers whose tracks they are. */
static guint
classify_row (const GrlGraph *graph, int row)
{
  guint layers = 0;

  G_STATIC_ASSERT (GRL_MAX_LAYERS <= 32);
  for (int layer = 1; layer <= graph->n_layers; layer++)
    if (grl_grid_is_horizontal (graph->grid, layer)
        && is_off_track (graph->grid, (GrlSite){ layer, row }))
      layers |= 1U << (layer - 1);
  return layers;
}

void
grl_board_add_bias (GrlBoard *self)
{
  const GrlGraph *graph = self->graph;
  gsize n_parts = (gsize) graph->grid->n_cols * graph->n_layers * graph->n_kinds;
  g_autoptr (GHashTable) first_rows = g_hash_table_new (NULL, NULL);

  for (GrlSite site = { 0 }; site.row < graph->grid->n_rows; site.row++)
    {
      gpointer class = GUINT_TO_POINTER (classify_row (graph, site.row));
      const GrlToll *alike = g_hash_table_lookup (first_rows, class);
      GrlToll *row = &self->tolls[site.row * n_parts];

      if (alike != NULL)
        {
          memcpy (row, alike, n_parts * sizeof (GrlToll));
          continue;
        }
      g_hash_table_insert (first_rows, class, row);
      for (site.col = 0; site.col < graph->grid->n_cols; site.col++)
        for (site.layer = 1; site.layer <= graph->n_layers; site.layer++)
          bias_site (self, site);
    }
  for (int i = 0; i < grl_ints_len (graph->risky); i++)
    {
      GrlToll *toll = &self->tolls[grl_ints_at (graph->risky, i)];

      toll->history = MAX (toll->history, RISKY_BIAS);
    }
}
