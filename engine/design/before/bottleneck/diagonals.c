/* Gaps between two walls that stand corner to corner. */
#include "design/before/bottleneck/tiling.h"

#include "base/ints.h"
#include "design/window/cutout.h"

enum
{
  MOST_BLOCKS = 256,
  MOST_DIAGONALS = 64
};

static int
compare_areas (gconstpointer left, gconstpointer right)
{
  gint64 a = grl_box_area (*(const GrlBox *) left), b = grl_box_area (*(const GrlBox *) right);

  return (a < b) - (a > b);
}

/* The largest walls. Those that nearly coincide, as a macro's do, are one block: what they share. A
 * line from its corner starts within each of them. */
static GArray *
list_blocks (const GrlTiling *self)
{
  int near =
      GRL_BROAD_TRACKS
      * MIN (grl_design_track_pitch (self->gauge->design), GRL_MAX_COORDINATE / GRL_BROAD_TRACKS);
  g_autoptr (GArray) walls = grl_boxes_new ();
  GArray *blocks = grl_boxes_new ();

  for (guint i = 0; i < self->walls->len; i++)
    if (!GRL_PLANE_IS_CUT (g_array_index (self->walls, GrlBarrier, i).shape.plane))
      grl_boxes_add (walls, g_array_index (self->walls, GrlBarrier, i).shape.box);
  g_array_sort (walls, compare_areas);
  for (guint i = 0; i < walls->len && blocks->len < MOST_BLOCKS; i++)
    {
      GrlBox wall = grl_boxes_at (walls, i);
      guint k = 0;

      while (k < blocks->len
             && !(grl_box_overlaps (wall, grl_boxes_at (blocks, k))
                  && grl_box_covers (grl_box_grow (wall, near), grl_boxes_at (blocks, k))
                  && grl_box_covers (grl_box_grow (grl_boxes_at (blocks, k), near), wall)))
        k++;
      if (k == blocks->len)
        grl_boxes_add (blocks, wall);
      else
        g_array_index (blocks, GrlBox, k) = grl_box_intersection (grl_boxes_at (blocks, k), wall);
    }
  return blocks;
}

/* FALSE unless the box is bounded by borders within the die. */
static gboolean
find_tiles (const GrlTiling *self, GrlBox box, GrlBox *tiles)
{
  *tiles =
      (GrlBox){ grl_ints_search (self->lines[0], box.x0), grl_ints_search (self->lines[1], box.y0),
                grl_ints_search (self->lines[0], box.x1) - 1,
                grl_ints_search (self->lines[1], box.y1) - 1 };
  return !grl_box_is_empty (*tiles)
         && grl_box_covers ((GrlBox){ 1, 1, self->n[0] - 2, self->n[1] - 2 }, *tiles);
}

static gboolean
is_free (const GArray *blocks, GrlBox box)
{
  for (guint i = 0; i < blocks->len; i++)
    if (grl_box_overlaps (grl_boxes_at (blocks, i), box))
      return FALSE;
  return TRUE;
}

static int
compare_lengths (gconstpointer left, gconstpointer right)
{
  return grl_line_length (((const GrlDiagonal *) left)->line.box)
         - grl_line_length (((const GrlDiagonal *) right)->line.box);
}

/* The shortest first. */
static GArray *
list_facing_corners (const GrlTiling *self)
{
  g_autoptr (GArray) blocks = list_blocks (self);
  GArray *found = g_array_new (FALSE, FALSE, sizeof (GrlDiagonal));

  for (guint i = 0; i < blocks->len; i++)
    for (guint k = 0; k < blocks->len; k++)
      {
        GrlBox left = grl_boxes_at (blocks, i), right = grl_boxes_at (blocks, k);
        GrlDiagonal next = { { grl_box_between (left, right), self->gauge->bottom, self->gauge->top,
                               left.y0 > right.y1 } };

        if (left.x1 < right.x0 && grl_box_gaps (left, right).y > 0
            && find_tiles (self, next.line.box, &next.tiles) && is_free (blocks, next.line.box))
          g_array_append_val (found, next);
      }
  g_array_sort (found, compare_lengths);
  return found;
}

static int
measure (const GrlTiling *self, GrlSlab line)
{
  g_autoptr (GrlBottleneck) found = grl_bottleneck_new ();

  grl_gauge_measure (self->gauge, line, found);
  return found->capacity;
}

/* On layers that forbid wrong-way wires, two arms may take fewer. */
static gboolean
is_narrower_than_its_arms (const GrlTiling *self, const GrlDiagonal *diagonal)
{
  GrlBox box = diagonal->line.box;

  for (int above = FALSE; above <= TRUE; above++)
    {
      int x = above == diagonal->line.falls ? box.x1 : box.x0, y = above ? box.y1 : box.y0;
      int bottom = self->gauge->bottom, top = self->gauge->top;

      if (measure (self, (GrlSlab){ { box.x0, y, box.x1, y }, bottom, top })
              + measure (self, (GrlSlab){ { x, box.y0, x, box.y1 }, bottom, top })
          <= diagonal->capacity)
        return FALSE;
    }
  return TRUE;
}

GArray *
grl_tiling_list_diagonals (const GrlTiling *self)
{
  g_autoptr (GArray) found = list_facing_corners (self);
  g_autoptr (GArray) taken = grl_boxes_new ();
  GArray *diagonals = g_array_new (FALSE, FALSE, sizeof (GrlDiagonal));

  for (guint i = 0; i < found->len && taken->len < MOST_DIAGONALS; i++)
    {
      GrlDiagonal *next = &g_array_index (found, GrlDiagonal, i);

      if (!is_free (taken, next->line.box))
        continue;
      grl_boxes_add (taken, grl_box_grow (next->line.box, 1));
      next->capacity = measure (self, next->line);
      if (next->capacity < grl_ints_len (self->nets) && is_narrower_than_its_arms (self, next))
        g_array_append_vals (diagonals, next, 1);
    }
  return diagonals;
}

GArray *
grl_diagonal_list_borders (const GrlDiagonal *self, const GrlTiling *tiling, gboolean above)
{
  GrlBox tiles = self->tiles;
  int row = above ? tiles.y1 : tiles.y0 - 1,
      column = above == self->line.falls ? tiles.x1 : tiles.x0 - 1;
  GArray *borders = grl_ints_new ();

  for (int x = tiles.x0; x <= tiles.x1; x++)
    grl_ints_add (borders, 2 * (row * tiling->n[0] + x) + 1);
  for (int y = tiles.y0; y <= tiles.y1; y++)
    grl_ints_add (borders, 2 * (y * tiling->n[0] + column));
  return borders;
}

static void
set_border (const GrlTiling *tiling, int border, int room, int *capacity)
{
  for (int layer = tiling->gauge->top; layer >= tiling->gauge->bottom; layer--)
    capacity[grl_tiling_link (tiling, border, layer)] = layer == tiling->gauge->bottom ? room : 0;
}

/* Within its box a cut costs too much, and either way round it each border has a share by its
 * length. */
void
grl_diagonal_narrow (const GrlDiagonal *self, const GrlTiling *tiling, int *capacity)
{
  gint64 whole = grl_box_width (self->line.box) + grl_box_height (self->line.box);

  for (int y = self->tiles.y0; y <= self->tiles.y1; y++)
    for (int x = self->tiles.x0; x <= self->tiles.x1; x++)
      for (int axis = 0; axis < 2; axis++)
        set_border (tiling, 2 * (y * tiling->n[0] + x) + axis, GRL_MAX_COORDINATE, capacity);
  for (int above = FALSE; above <= TRUE; above++)
    {
      g_autoptr (GArray) borders = grl_diagonal_list_borders (self, tiling, above);
      gint64 done = 0;

      for (int i = 0, given = 0; i < grl_ints_len (borders); i++)
        {
          int border = grl_ints_at (borders, i), due;
          GrlBox tile = grl_tiling_box (tiling, border / 2);

          done += border % 2 == 0 ? grl_box_height (tile) : grl_box_width (tile);
          due = (int) (MIN ((gint64) GRL_WIRE * self->capacity, GRL_MAX_COORDINATE) * done / whole);
          set_border (tiling, border, due - given, capacity);
          given = due;
        }
    }
}
