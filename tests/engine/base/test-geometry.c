/* The index, the outlines and the sort, each against the plainest way to the same result. */
#include "support/support.h"

#include "base/ints.h"
#include "base/outline.h"
#include "base/search/box-pairs.h"
#include "base/search/sort.h"

/* Small boxes, long wires, points and a few empty ones. */
static GArray *
random_boxes (GRand *random, int n, int side)
{
  GArray *boxes = grl_boxes_new ();

  for (int i = 0; i < n; i++)
    {
      int x = g_rand_int_range (random, -side, side), y = g_rand_int_range (random, -side, side);
      int width = g_rand_int_range (random, 0, i % 7 == 0 ? side : side / 20);
      int height = g_rand_int_range (random, 0, i % 5 == 0 ? side : side / 20);

      grl_boxes_add (boxes, i % 50 == 49 ? GRL_BOX_EMPTY : (GrlBox){ x, y, x + width, y + height });
    }
  return boxes;
}

typedef struct
{
  int n;
  guint8 *times;
} Pairs;

static void
count_pair (int a, int b, gpointer data)
{
  Pairs *pairs = data;

  g_assert_cmpint (a, <, b);
  pairs->times[a * pairs->n + b]++;
}

static void
assert_finds (const GrlBoxIndex *index, const GArray *boxes, GrlBox box)
{
  g_autoptr (GArray) found = grl_ints_new ();
  g_autoptr (GArray) expected = grl_ints_new ();

  for (guint i = 0; i < boxes->len; i++)
    if (grl_box_touches (grl_boxes_at (boxes, i), box))
      grl_ints_add (expected, (int) i);
  grl_box_index_find (index, box, found);
  g_assert_cmpuint (found->len, ==, expected->len);
  grl_ints_make_set (found);
  g_assert_cmpmem (found->data, found->len * sizeof (int), expected->data,
                   expected->len * sizeof (int));
}

static void
test_index (void)
{
  const int sizes[] = { 0, 1, 2, 8, 9, 33, 64, 65, 513, 900 };
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (guint round = 0; round < 2 * G_N_ELEMENTS (sizes); round++)
    {
      int n = sizes[round / 2], side = round % 2 ? GRL_MAX_COORDINATE : 200, reach = side / 50;
      g_autoptr (GArray) boxes = random_boxes (random, n, side);
      g_autoptr (GArray) sought = random_boxes (random, 50, side);
      g_autoptr (GrlBoxIndex) index = grl_box_index_new (boxes);
      g_autofree guint8 *times = g_malloc0 (n * n + 1);

      assert_finds (index, boxes, (GrlBox){ G_MININT, G_MININT, G_MAXINT, G_MAXINT });
      for (guint i = 0; i < sought->len; i++)
        assert_finds (index, boxes, grl_boxes_at (sought, i));
      grl_box_index_foreach_pair (index, reach, count_pair, &(Pairs){ n, times });
      for (int a = 0; a < n; a++)
        for (int b = a + 1; b < n; b++)
          g_assert_cmpint (times[a * n + b], ==,
                           grl_box_touches (grl_box_grow (grl_boxes_at (boxes, a), reach),
                                            grl_boxes_at (boxes, b)));
    }
}

#define WIDTH 150 /* more columns than two words of a raster's row */
#define HEIGHT 9

static gboolean
is_filled (guint8 cells[WIDTH][HEIGHT], GrlBox box)
{
  for (int x = box.x0; x < box.x1; x++)
    for (int y = box.y0; y < box.y1; y++)
      if (x < 0 || y < 0 || x >= WIDTH || y >= HEIGHT || !cells[x][y])
        return FALSE;
  return TRUE;
}

static gboolean
is_maximal (guint8 cells[WIDTH][HEIGHT], GrlBox box)
{
  return is_filled (cells, box)
         && !is_filled (cells, (GrlBox){ box.x0 - 1, box.y0, box.x0, box.y1 })
         && !is_filled (cells, (GrlBox){ box.x1, box.y0, box.x1 + 1, box.y1 })
         && !is_filled (cells, (GrlBox){ box.x0, box.y0 - 1, box.x1, box.y0 })
         && !is_filled (cells, (GrlBox){ box.x0, box.y1, box.x1, box.y1 + 1 });
}

static guint
count_maximal (guint8 cells[WIDTH][HEIGHT], int x, int y)
{
  guint n = 0;

  for (GrlBox box = { x, y, x + 1, y + 1 }; is_filled (cells, box); box.y1++)
    for (GrlBox wider = box; is_filled (cells, wider); wider.x1++)
      n += is_maximal (cells, wider);
  return n;
}

static void
assert_outline (const GArray *boxes, guint8 cells[WIDTH][HEIGHT])
{
  g_autoptr (GArray) rectangles = grl_boxes_new ();
  g_autoptr (GArray) edges = g_array_new (FALSE, FALSE, sizeof (GrlOutlineEdge));
  gint64 area = grl_outline_trace (boxes, rectangles, edges), rim = 0;
  guint n_maximal = 0;

  for (int x = 0; x < WIDTH; x++)
    for (int y = 0; y < HEIGHT; y++)
      {
        area -= cells[x][y];
        n_maximal += count_maximal (cells, x, y);
        for (int way = 0; way < 4 && cells[x][y]; way++)
          rim +=
              !is_filled (cells, grl_box_move ((GrlBox){ x, y, x + 1, y + 1 },
                                               (way == 0) - (way == 1), (way == 2) - (way == 3)));
      }
  g_assert_cmpint (area, ==, 0);
  g_assert_cmpuint (rectangles->len, ==, n_maximal);
  for (guint i = 0; i < rectangles->len; i++)
    g_assert_true (is_maximal (cells, grl_boxes_at (rectangles, i)));
  for (guint i = 0; i < edges->len; i++)
    {
      const GrlOutlineEdge *edge = &g_array_index (edges, GrlOutlineEdge, i);

      rim -= grl_edge_length (edge);
      g_assert_true (is_filled (cells, grl_edge_zone (edge, 1, 0, 0)));
      g_assert_true (grl_box_holds (g_array_index (edges, GrlOutlineEdge, edge->next).box,
                                    edge->end.x, edge->end.y));
    }
  g_assert_cmpint (rim, ==, 0);
}

static void
test_outline (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (int round = 0; round < 300; round++)
    {
      g_autoptr (GArray) boxes = grl_boxes_new ();
      guint8 cells[WIDTH][HEIGHT] = { 0 };

      for (int i = 0; i <= round % 150; i++)
        {
          int x = g_rand_int_range (random, 0, MIN (round % 150 + 1, WIDTH));
          int y = g_rand_int_range (random, 0, HEIGHT);
          int width = g_rand_int_range (random, 1, i % 20 ? 5 : 90);
          int height = g_rand_int_range (random, 1, 5);
          GrlBox box = { x, y, MIN (x + width, WIDTH), MIN (y + height, HEIGHT) };

          grl_boxes_add (boxes, box);
          for (x = box.x0; x < box.x1; x++)
            memset (&cells[x][box.y0], 1, box.y1 - box.y0);
        }
      assert_outline (boxes, cells);
    }
}

static void
test_sort (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (int n = 0; n < 200; n++)
    {
      g_autofree GrlKeyed *list = g_new (GrlKeyed, n + 1);
      g_autofree int *values = g_new (int, n + 1);

      for (int i = 0; i < n; i++)
        {
          values[i] = (int) g_rand_int (random) / (1 << n % 30);
          list[i] = (GrlKeyed){ grl_key_of (values[i]), i };
        }
      grl_sort_keyed (list, n);
      for (int i = 1; i < n; i++)
        {
          g_assert_cmpint (grl_key_value (list[i].key), ==, values[list[i].item]);
          g_assert_true (values[list[i - 1].item] < values[list[i].item]
                         || (list[i - 1].key == list[i].key && list[i - 1].item < list[i].item));
        }
    }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/geometry/index", test_index);
  g_test_add_func ("/geometry/outline", test_outline);
  g_test_add_func ("/geometry/sort", test_sort);
  return g_test_run ();
}
