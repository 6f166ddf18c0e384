/* Gives a window of a design more rows and columns, and moves all that names one. */
#include "model/tech/real.h"

#include "base/ints.h"

static GArray *
merge_lines (const int *lines, int n, const GArray *points, gboolean across_x)
{
  GArray *merged = g_array_append_vals (grl_ints_new (), lines, n);

  for (guint i = 0; i < points->len; i++)
    grl_ints_add (merged,
                  across_x ? grl_shapes_at (points, i)->box.x0 : grl_shapes_at (points, i)->box.y0);
  grl_ints_make_set (merged);
  return merged;
}

static GrlBox
carry_extent (const GrlGrid *from, const GrlGrid *to, GrlBox extent)
{
  GrlBox inside = grl_box_intersection (extent, grl_grid_extent (from));

  if (grl_box_is_empty (inside))
    return extent;
  return grl_grid_extent_in (
      to, grl_grid_run_box (from, (GrlRun){ 1, inside.y0, inside.x0, inside.y1, inside.x1 }));
}

static void
carry_run (const GrlGrid *from, const GrlGrid *to, GrlRun *run)
{
  GrlBox extent = carry_extent (from, to, grl_run_extent (*run));

  *run = (GrlRun){ run->layer, extent.y0, extent.x0, extent.y1, extent.x1 };
}

static void
carry_layer (const GrlGrid *from, GrlGrid *to, int index, const GArray *points)
{
  const GrlLayer *old = &from->layers[index];
  GrlLayer *layer = &to->layers[index];

  layer->pins_only = old->pins_only;
  layer->two_way = old->two_way;
  layer->n_via_shapes = old->n_via_shapes;
  memcpy (layer->vias, old->vias, sizeof layer->vias);
  memset (layer->has_row, FALSE, to->n_rows);
  memset (layer->has_col, FALSE, to->n_cols);
  for (int row = 0; row < from->n_rows; row++)
    layer->has_row[grl_rank (to->y, to->n_rows, from->y[row])] = old->has_row[row];
  for (int col = 0; col < from->n_cols; col++)
    layer->has_col[grl_rank (to->x, to->n_cols, from->x[col])] = old->has_col[col];
  for (guint i = 0; i < points->len; i++)
    {
      const GrlShape *point = grl_shapes_at (points, i);
      int below = index - GRL_PLANE_LAYER (point->plane);

      if (below == 0 || below == 1)
        layer->has_row[grl_rank (to->y, to->n_rows, point->box.y0)] =
            layer->has_col[grl_rank (to->x, to->n_cols, point->box.x0)] = TRUE;
    }
}

gboolean
grl_problem_add_sites (GrlProblem *self, GArray *points, GError **error)
{
  g_autoptr (GrlGrid) old = grl_grid_ref (self->grid);
  g_autoptr (GArray) xs = NULL;
  g_autoptr (GArray) ys = NULL;
  GrlGrid *grid;

  for (guint i = points->len; i-- > 0;)
    {
      const GrlShape *point = grl_shapes_at (points, i);
      GrlSite site =
          grl_grid_site_near (old, GRL_PLANE_LAYER (point->plane), grl_box_centre (point->box));

      if (!grl_box_covers (grl_grid_area (old), point->box)
          || grl_box_equal (point->box, grl_grid_run_box (old, grl_run_between (site, site))))
        g_array_remove_index_fast (points, i);
    }
  if (points->len == 0)
    return TRUE;
  xs = merge_lines (old->x, old->n_cols, points, TRUE);
  ys = merge_lines (old->y, old->n_rows, points, FALSE);
  grid = grl_tech_new_grid (old->tech, old->n_layers, xs, ys, error);
  if (grid == NULL)
    return FALSE;

  for (int layer = 1; layer <= grid->n_layers; layer++)
    carry_layer (old, grid, layer, points);
  for (int i = 0; i < grl_problem_n_pins (self); i++)
    carry_run (old, grid, &grl_problem_change_pin (self, i)->run);
  for (int i = 0; i < grl_problem_n_fixed (self); i++)
    carry_run (old, grid, &grl_problem_change_fixed (self, i)->run);
  for (int i = 0; i < grl_problem_n_cells (self); i++)
    grl_problem_change_cell (self, i)->extent =
        carry_extent (old, grid, grl_problem_cell (self, i)->extent);
  for (int i = 0; i < grl_problem_n_waivers (self); i++)
    grl_problem_change_waiver (self, i)->extent =
        carry_extent (old, grid, grl_problem_waiver (self, i)->extent);
  grl_grid_unref (self->grid);
  self->grid = grid;
  return TRUE;
}
