/* Gives a window of a design more rows and columns, and moves all that names one. */
#include "model/regrid.h"

#include "base/ints.h"
#include "model/tech/real.h"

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

GrlSite
grl_site_carry (GrlSite site, const GrlGrid *from, const GrlGrid *to)
{
  return grl_grid_site_near (to, site.layer, (GrlPoint){ from->x[site.col], from->y[site.row] });
}

static gboolean
has_lines (const int *lines, const guint8 *has, int n, const int *wanted, const guint8 *wants,
           int n_wanted)
{
  for (int i = 0; i < n_wanted; i++)
    {
      int at = grl_rank (lines, n, wanted[i]);

      if (at == n || lines[at] != wanted[i] || (wants[i] && !has[at]))
        return FALSE;
    }
  return TRUE;
}

gboolean
grl_grid_includes (const GrlGrid *self, const GrlGrid *other)
{
  if (self == other)
    return TRUE;
  if (self->tech == NULL || self->tech != other->tech || self->n_layers != other->n_layers
      || !grl_box_equal (grl_grid_area (self), grl_grid_area (other)))
    return FALSE;
  for (int layer = 1; layer <= self->n_layers; layer++)
    {
      const GrlLayer *a = &self->layers[layer], *b = &other->layers[layer];

      if (a->pins_only != b->pins_only || a->two_way != b->two_way
          || a->n_via_shapes < b->n_via_shapes
          || memcmp (a->vias, b->vias, b->n_via_shapes * sizeof *a->vias) != 0
          || !has_lines (self->x, a->has_col, self->n_cols, other->x, b->has_col, other->n_cols)
          || !has_lines (self->y, a->has_row, self->n_rows, other->y, b->has_row, other->n_rows))
        return FALSE;
    }
  return TRUE;
}

void
grl_problem_move_to_grid (GrlProblem *self, const GrlGrid *grid)
{
  g_autoptr (GrlGrid) old = self->grid;

  g_assert (grl_grid_includes (grid, old));
  self->grid = grl_grid_ref (grid);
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
}

gboolean
grl_problem_add_sites (GrlProblem *self, GArray *points, GError **error)
{
  g_autoptr (GrlGrid) old = grl_grid_ref (self->grid);
  g_autoptr (GArray) xs = NULL;
  g_autoptr (GArray) ys = NULL;
  g_autoptr (GrlGrid) grid = NULL;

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
  grl_problem_move_to_grid (self, grid);
  return TRUE;
}
