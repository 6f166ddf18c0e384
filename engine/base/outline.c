#include "base/outline.h"

#include "base/search/sort.h"

#define WORD_BITS 64
#define FEW_BOXES 24 /* whose raster fits on the stack, with one word for a row */

/* The plane, cut at every coordinate of the boxes into cells that are all metal or all empty. Each
 * row is a set of bits, of which the last is always empty. */
typedef struct
{
  int *x, *y;
  int n_cols, n_rows, n_words;
  guint64 *filled;
  guint64 *walked; /* the cell's lower side is part of an edge already */
} Raster;

static inline guint64
bit_of (int col)
{
  return (guint64) 1 << (guint) col % WORD_BITS;
}

static inline const guint64 *
row_at (const Raster *raster, int row)
{
  return raster->filled + (gsize) row * raster->n_words;
}

static inline gboolean
is_filled (const Raster *raster, int col, int row)
{
  return col >= 0 && row >= 0 && row < raster->n_rows
         && (row_at (raster, row)[col / WORD_BITS] & bit_of (col)) != 0;
}

/* The first column from `col` whose bit differs from `flip`'s, or `end` if that comes first. */
static inline int
scan (const guint64 *bits, guint64 flip, int col, int end)
{
  for (; col < end; col = (col / WORD_BITS + 1) * WORD_BITS)
    {
      guint64 rest = (bits[col / WORD_BITS] ^ flip) >> (guint) col % WORD_BITS;

      if (rest != 0)
        return MIN (col + __builtin_ctzll (rest), end);
    }
  return end;
}

static inline int
next_filled (const Raster *raster, int row, int col, int end)
{
  return row < 0 || row >= raster->n_rows ? end : scan (row_at (raster, row), 0, col, end);
}

static inline int
next_empty (const Raster *raster, int row, int col, int end)
{
  return row < 0 || row >= raster->n_rows ? col
                                          : scan (row_at (raster, row), G_MAXUINT64, col, end);
}

static void
fill (Raster *raster, GrlBox cells)
{
  for (int word = cells.x0 / WORD_BITS; word * WORD_BITS < cells.x1; word++)
    {
      guint64 bits = word == cells.x0 / WORD_BITS ? ~(bit_of (cells.x0) - 1) : G_MAXUINT64;

      bits &= word == cells.x1 / WORD_BITS ? bit_of (cells.x1) - 1 : G_MAXUINT64;
      for (int row = cells.y0; row < cells.y1; row++)
        raster->filled[(gsize) row * raster->n_words + word] |= bits;
    }
}

/* The columns from `first` to `end` are filled from the row `bottom` to `row`, and can get no
 * wider. Unless they also could go lower, they are a maximal rectangle once they can go no higher,
 * and each part of them that does go higher leads to more. The parts that wait share no column. */
typedef struct
{
  int first, end, row;
} Column;

static void
raise_column (const Raster *raster, int bottom, Column column, GArray *rectangles, Column *waiting)
{
  int n_waiting = 0;

  for (waiting[n_waiting++] = column; n_waiting > 0;)
    {
      Column next = waiting[--n_waiting];
      int top = next.row + 1;

      if (next_empty (raster, bottom - 1, next.first, next.end) == next.end)
        continue;
      while (next_empty (raster, top, next.first, next.end) == next.end)
        top++;
      grl_boxes_add (rectangles, (GrlBox){ raster->x[next.first], raster->y[bottom],
                                           raster->x[next.end], raster->y[top] });
      for (int col = next.first; (col = next_filled (raster, top, col, next.end)) < next.end;)
        {
          int end = next_empty (raster, top, col, next.end);

          waiting[n_waiting++] = (Column){ col, end, top };
          col = end;
        }
    }
}

/* Whether the cell ahead of a vertex is filled, to the left (1) or the right (-1) of `heading`. */
static inline gboolean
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
            raster->walked[at.y * raster->n_words + at.x / WORD_BITS] |= bit_of (at.x);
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

static void
walk_loops (Raster *raster, int row, Column run, GArray *edges)
{
  for (int col = run.first; (col = next_empty (raster, row - 1, col, run.end)) < run.end;
       col = next_filled (raster, row - 1, col, run.end))
    if (!(raster->walked[row * raster->n_words + col / WORD_BITS] & bit_of (col)))
      walk_loop (raster, (GrlPoint){ col, row }, edges);
}

static gint64
trace_raster (Raster *raster, GArray *rectangles, GArray *edges, Column *waiting)
{
  gint64 area = 0;

  for (int row = 0; row < raster->n_rows; row++)
    for (int col = 0; (col = next_filled (raster, row, col, raster->n_cols)) < raster->n_cols;)
      {
        Column run = { col, next_empty (raster, row, col, raster->n_cols), row };

        area +=
            (gint64) (raster->x[run.end] - raster->x[col]) * (raster->y[row + 1] - raster->y[row]);
        if (rectangles != NULL)
          raise_column (raster, row, run, rectangles, waiting);
        if (edges != NULL)
          walk_loops (raster, row, run, edges);
        col = run.end;
      }
  return area;
}

/* Lists the distinct coordinates along one axis, puts their ranks in their place in `boxes`, which
 * are four ints each, and returns how many cells lie between them. */
static int
rank_axis (int *boxes, int n_boxes, int axis, GrlKeyed *order, int *values)
{
  int last = -1;

  for (int i = 0; i < 2 * n_boxes; i++)
    order[i] = (GrlKeyed){ grl_key_of (boxes[2 * i + axis]), 2 * i + axis };
  grl_sort_keyed (order, 2 * n_boxes);
  for (int i = 0; i < 2 * n_boxes; i++)
    {
      last += i == 0 || order[i].key != order[i - 1].key;
      values[last] = grl_key_value (order[i].key);
      boxes[order[i].item] = last;
    }
  return last;
}

/* `cells` has room for eight ints a box, and the other two for two items. */
static gint64
trace_boxes (const GArray *boxes, GArray *rectangles, GArray *edges, int *cells, GrlKeyed *order,
             Column *waiting)
{
  int n = (int) boxes->len;
  Raster raster = { cells + 4 * (gsize) n, cells + 6 * (gsize) n };
  guint64 few_words[4 * FEW_BOXES];
  g_autofree guint64 *many_words = NULL;
  gsize n_words;

  memcpy (cells, boxes->data, n * sizeof (GrlBox));
  raster.n_cols = rank_axis (cells, n, 0, order, raster.x);
  raster.n_rows = rank_axis (cells, n, 1, order, raster.y);
  raster.n_words = raster.n_cols / WORD_BITS + 1;
  n_words = (gsize) raster.n_rows * raster.n_words;
  if (2 * n_words > G_N_ELEMENTS (few_words))
    many_words = g_new (guint64, 2 * n_words);
  raster.filled = memset (many_words ? many_words : few_words, 0, 2 * n_words * sizeof (guint64));
  raster.walked = raster.filled + n_words;
  for (const int *box = cells; box < raster.x; box += 4)
    fill (&raster, (GrlBox){ box[0], box[1], box[2], box[3] });
  return trace_raster (&raster, rectangles, edges, waiting);
}

static gint64
trace_few (const GArray *boxes, GArray *rectangles, GArray *edges)
{
  int cells[8 * FEW_BOXES];
  GrlKeyed order[2 * FEW_BOXES];
  Column waiting[2 * FEW_BOXES];

  return trace_boxes (boxes, rectangles, edges, cells, order, waiting);
}

static gint64
trace_many (const GArray *boxes, GArray *rectangles, GArray *edges)
{
  g_autofree int *cells = g_new (int, 8 * (gsize) boxes->len);
  g_autofree GrlKeyed *order = g_new (GrlKeyed, 2 * (gsize) boxes->len);
  g_autofree Column *waiting = g_new (Column, 2 * (gsize) boxes->len);

  return trace_boxes (boxes, rectangles, edges, cells, order, waiting);
}

static gint64
trace_rectangle (GrlBox box, GArray *rectangles, GArray *edges)
{
  int first = edges != NULL ? (int) edges->len : 0;
  const GrlOutlineEdge sides[] = {
    { { box.x0, box.y0, box.x1, box.y0 }, { box.x1, box.y0 }, { 0, -1 }, TRUE, TRUE, first + 1 },
    { { box.x1, box.y0, box.x1, box.y1 }, { box.x1, box.y1 }, { 1, 0 }, TRUE, TRUE, first + 2 },
    { { box.x0, box.y1, box.x1, box.y1 }, { box.x0, box.y1 }, { 0, 1 }, TRUE, TRUE, first + 3 },
    { { box.x0, box.y0, box.x0, box.y1 }, { box.x0, box.y0 }, { -1, 0 }, TRUE, TRUE, first },
  };

  if (rectangles != NULL)
    grl_boxes_add (rectangles, box);
  if (edges != NULL)
    g_array_append_vals (edges, sides, G_N_ELEMENTS (sides));
  return grl_box_area (box);
}

gint64
grl_outline_trace (const GArray *boxes, GArray *rectangles, GArray *edges)
{
  GrlBox all = GRL_BOX_EMPTY;

  for (guint i = 0; i < boxes->len; i++)
    {
      g_assert (!grl_box_is_empty (grl_boxes_at (boxes, i)));
      all = grl_box_union (all, grl_boxes_at (boxes, i));
    }
  if (boxes->len == 0 || grl_box_breadth (all) == 0)
    return 0;
  for (guint i = 0; i < boxes->len; i++)
    if (grl_box_equal (grl_boxes_at (boxes, i), all))
      return trace_rectangle (all, rectangles, edges);
  return (boxes->len <= FEW_BOXES ? trace_few : trace_many) (boxes, rectangles, edges);
}
