#include "base/outline.h"

#include "base/ints.h"

/* The plane, cut at every coordinate of the boxes into cells that are all metal or all empty. */
typedef struct
{
  const int *x, *y;
  int n_cols, n_rows;
  guint8 *cells;
} Raster;

enum
{
  FILLED = 1,
  WALKED = 2 /* the cell's lower side is part of an edge already */
};

static guint8 *
cell (const Raster *raster, int col, int row)
{
  return &raster->cells[(gsize) row * raster->n_cols + col];
}

static gboolean
is_filled (const Raster *raster, int col, int row)
{
  return col >= 0 && row >= 0 && col < raster->n_cols && row < raster->n_rows
         && *cell (raster, col, row) & FILLED;
}

static void
fill (Raster *raster, const GArray *xs, const GArray *ys, GrlBox box)
{
  int first = grl_ints_rank (xs, box.x0), end = grl_ints_rank (xs, box.x1);

  g_assert (first <= end && end <= raster->n_cols);
  for (int row = grl_ints_rank (ys, box.y0); raster->y[row] < box.y1; row++)
    memset (cell (raster, first, row), FILLED, end - first);
}

static gboolean
row_is_filled (const Raster *raster, int row, int first, int end)
{
  for (int col = first; col < end; col++)
    if (!is_filled (raster, col, row))
      return FALSE;
  return TRUE;
}

/* Row by row, `depth` counts the filled cells from each column down. A rectangle that is as wide
 * as its depth allows is maximal unless the next row carries it on. */
static void
find_rectangles (const Raster *raster, GArray *rectangles)
{
  g_autofree int *depth = g_new0 (int, raster->n_cols + 1);
  g_autofree int *open = g_new (int, raster->n_cols + 1);

  for (int row = 0; row < raster->n_rows; row++)
    for (int col = 0, n_open = 0; col <= raster->n_cols; col++)
      {
        depth[col] = is_filled (raster, col, row) ? depth[col] + 1 : 0;
        while (n_open > 0 && depth[open[n_open - 1]] >= depth[col])
          {
            int rows = depth[open[--n_open]];
            int first = n_open > 0 ? open[n_open - 1] + 1 : 0;

            if (rows > depth[col] && !row_is_filled (raster, row + 1, first, col))
              grl_boxes_add (rectangles, (GrlBox){ raster->x[first], raster->y[row + 1 - rows],
                                                   raster->x[col], raster->y[row + 1] });
          }
        open[n_open++] = col;
      }
}

/* Whether the cell ahead of a vertex is filled, to the left (1) or the right (-1) of `heading`. */
static gboolean
is_filled_ahead (const Raster *raster, GrlPoint at, GrlPoint heading, int side)
{
  int dx = heading.x - side * heading.y, dy = heading.y + side * heading.x;

  return is_filled (raster, at.x - (dx < 0), at.y - (dy < 0));
}

/* Walks once round the boundary that leaves the corner `start` to the right. */
static void
walk_loop (Raster *raster, GrlPoint start, GArray *edges)
{
  int first = (int) edges->len, left_turns = 0;
  GrlPoint at = start, heading = { 1, 0 };
  GrlOutlineEdge edge = { 0 };

  do
    {
      GrlPoint from = { raster->x[at.x], raster->y[at.y] };

      do
        {
          if (heading.x > 0)
            *cell (raster, at.x, at.y) |= WALKED;
          at = (GrlPoint){ at.x + heading.x, at.y + heading.y };
        }
      while (is_filled_ahead (raster, at, heading, 1)
             && !is_filled_ahead (raster, at, heading, -1));

      edge.end = (GrlPoint){ raster->x[at.x], raster->y[at.y] };
      edge.box = grl_box_around (from.x, from.y, edge.end.x, edge.end.y);
      edge.out = (GrlPoint){ heading.y, -heading.x };
      edge.convex_start = edge.convex_end;
      edge.convex_end = !is_filled_ahead (raster, at, heading, 1);
      edge.next = (int) edges->len + 1;
      g_array_append_val (edges, edge);
      left_turns += edge.convex_end ? 1 : -1;
      heading = edge.convex_end ? (GrlPoint){ -heading.y, heading.x } : edge.out;
    }
  while (at.x != start.x || at.y != start.y || heading.x != 1);

  /* Once round: to the left about metal, or to the right about a hole. */
  g_assert (ABS (left_turns) == 4);
  g_array_index (edges, GrlOutlineEdge, edges->len - 1).next = first;
  g_array_index (edges, GrlOutlineEdge, first).convex_start = edge.convex_end;
}

gint64
grl_outline_trace (const GArray *boxes, GArray *rectangles, GArray *edges)
{
  g_autoptr (GArray) xs = grl_ints_new ();
  g_autoptr (GArray) ys = grl_ints_new ();
  g_autofree guint8 *cells = NULL;
  Raster raster;
  gint64 area = 0;

  if (boxes->len == 0)
    return 0;
  for (guint i = 0; i < boxes->len; i++)
    {
      GrlBox box = grl_boxes_at (boxes, i);

      g_array_append_vals (xs, (int[]){ box.x0, box.x1 }, 2);
      g_array_append_vals (ys, (int[]){ box.y0, box.y1 }, 2);
    }
  grl_ints_make_set (xs);
  grl_ints_make_set (ys);
  cells = g_malloc0_n (xs->len, ys->len);
  raster = (Raster){ grl_ints_data (xs), grl_ints_data (ys), grl_ints_len (xs) - 1,
                     grl_ints_len (ys) - 1, cells };
  for (guint i = 0; i < boxes->len; i++)
    fill (&raster, xs, ys, grl_boxes_at (boxes, i));

  if (rectangles)
    find_rectangles (&raster, rectangles);
  for (int row = 0; row < raster.n_rows; row++)
    for (int col = 0; col < raster.n_cols; col++)
      {
        if (!is_filled (&raster, col, row))
          continue;
        area += (gint64) (raster.x[col + 1] - raster.x[col]) * (raster.y[row + 1] - raster.y[row]);
        if (edges && *cell (&raster, col, row) == FILLED && !is_filled (&raster, col, row - 1))
          walk_loop (&raster, (GrlPoint){ col, row }, edges);
      }
  return area;
}
