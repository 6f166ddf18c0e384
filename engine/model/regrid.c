/* Gives a window of a design more rows and columns, and moves all that names one. */
#include "model/regrid.h"

#include "base/ints.h"
#include "model/tech/real.h"

GrlLines *
grl_lines_new (const GrlGrid *grid)
{
  GrlLines *self = g_new0 (GrlLines, 1);

  self->n_layers = grid->n_layers;
  for (int layer = 1; layer <= grid->n_layers; layer++)
    {
      GArray *rows = self->at[layer][GRL_HORIZONTAL] = grl_ints_new ();
      GArray *cols = self->at[layer][GRL_VERTICAL] = grl_ints_new ();

      for (int row = 0; row < grid->n_rows; row++)
        if (grid->layers[layer].has_row[row])
          grl_ints_add (rows, grid->y[row]);
      for (int col = 0; col < grid->n_cols; col++)
        if (grid->layers[layer].has_col[col])
          grl_ints_add (cols, grid->x[col]);
    }
  return self;
}

void
grl_lines_free (GrlLines *self)
{
  for (int layer = 1; layer <= self->n_layers; layer++)
    for (GrlDirection way = GRL_HORIZONTAL; way <= GRL_VERTICAL; way++)
      g_array_unref (self->at[layer][way]);
  g_free (self);
}

void
grl_lines_add (GrlLines *self, int layer, GrlDirection way, int coordinate)
{
  GArray *lines = self->at[layer][way];
  int rank = grl_ints_rank (lines, coordinate);

  if (rank < grl_ints_len (lines) && grl_ints_at (lines, rank) == coordinate)
    return;
  g_array_insert_val (lines, rank, coordinate);
  self->n_added++;
}

void
grl_lines_add_site (GrlLines *self, int layer, GrlPoint point)
{
  grl_lines_add (self, layer, GRL_HORIZONTAL, point.y);
  grl_lines_add (self, layer, GRL_VERTICAL, point.x);
}

static GArray *
merge_lines (const int *old, int n, const GrlLines *lines, GrlDirection way)
{
  GArray *merged = g_array_append_vals (grl_ints_new (), old, n);

  for (int layer = 1; layer <= lines->n_layers; layer++)
    g_array_append_vals (merged, lines->at[layer][way]->data, lines->at[layer][way]->len);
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
carry_layer (const GrlGrid *from, GrlGrid *to, int index, GArray *const lines[2])
{
  const GrlLayer *old = &from->layers[index];
  GrlLayer *layer = &to->layers[index];

  layer->pins_only = old->pins_only;
  layer->two_way = old->two_way;
  layer->n_via_shapes = old->n_via_shapes;
  memcpy (layer->vias, old->vias, sizeof layer->vias);
  for (int row = 0; row < to->n_rows; row++)
    layer->has_row[row] = grl_ints_search (lines[GRL_HORIZONTAL], to->y[row]) >= 0;
  for (int col = 0; col < to->n_cols; col++)
    layer->has_col[col] = grl_ints_search (lines[GRL_VERTICAL], to->x[col]) >= 0;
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
grl_problem_add_lines (GrlProblem *self, const GrlLines *lines, GError **error)
{
  const GrlGrid *old = self->grid;
  g_autoptr (GArray) xs = merge_lines (old->x, old->n_cols, lines, GRL_VERTICAL);
  g_autoptr (GArray) ys = merge_lines (old->y, old->n_rows, lines, GRL_HORIZONTAL);
  g_autoptr (GrlGrid) grid = grl_tech_new_grid (old->tech, old->n_layers, xs, ys, error);

  if (grid == NULL)
    return FALSE;
  for (int layer = 1; layer <= grid->n_layers; layer++)
    carry_layer (old, grid, layer, lines->at[layer]);
  grl_problem_move_to_grid (self, grid);
  return TRUE;
}

gboolean
grl_problem_add_sites (GrlProblem *self, GArray *points, GError **error)
{
  const GrlGrid *old = self->grid;
  g_autoptr (GrlLines) lines = grl_lines_new (old);

  for (guint i = 0; i < points->len; i++)
    {
      const GrlShape *point = grl_shapes_at (points, i);
      GrlPoint at = grl_box_centre (point->box);
      GrlSite site = grl_grid_site_near (old, GRL_PLANE_LAYER (point->plane), at);

      if (!grl_box_covers (grl_grid_area (old), point->box)
          || grl_box_equal (point->box, grl_grid_run_box (old, grl_run_between (site, site))))
        continue;
      for (int layer = site.layer; layer <= MIN (site.layer + 1, old->n_layers); layer++)
        grl_lines_add_site (lines, layer, at);
    }
  return lines->n_added == 0 || grl_problem_add_lines (self, lines, error);
}
