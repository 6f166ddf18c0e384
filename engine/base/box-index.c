#include "base/search/box-pairs.h"

#include "base/search/sort.h"

#include <math.h>
#ifdef __SSE2__
#include <emmintrin.h>
#endif

#define FANOUT 8
#define MAX_LEVELS 12 /* FANOUT to this power is beyond any int */
#define MOST_CURVE_BITS 14
#define N_LENGTHS 4 /* the classes of long boxes, each four times as long as the last */
#define BATCH 256
#define MOST_UNSORTED 32

typedef int Lanes __attribute__ ((vector_size (16)));
#define N_LANES 4

/* The boxes of a node's children, laid out to be tried all at once. */
typedef struct
{
  int x0[FANOUT], y0[FANOUT], x1[FANOUT], y1[FANOUT];
} Node;

struct _GrlBoxIndex
{
  int n_levels;
  int start[MAX_LEVELS + 1]; /* of each level in `nodes`; those of level 0 hold the items */
  int n_items, *items;
  Node nodes[];
};

static inline GrlBox
child_box (const Node *node, int i)
{
  return (GrlBox){ node->x0[i], node->y0[i], node->x1[i], node->y1[i] };
}

static inline void
set_child_box (Node *node, int i, GrlBox box)
{
  node->x0[i] = box.x0;
  node->y0[i] = box.y0;
  node->x1[i] = box.x1;
  node->y1[i] = box.y1;
}

static inline GrlBox
node_box (const Node *node)
{
  GrlBox all = GRL_BOX_EMPTY;

  for (int i = 0; i < FANOUT; i++)
    all = grl_box_union (all, child_box (node, i));
  return all;
}

static inline Lanes
load (const int *values)
{
  Lanes lanes;

  memcpy (&lanes, values, sizeof lanes);
  return lanes;
}

static inline Lanes
lanes_apart (const Node *node, int first, GrlBox box)
{
  return (load (node->x0 + first) > box.x1) | (load (node->x1 + first) < box.x0)
         | (load (node->y0 + first) > box.y1) | (load (node->y1 + first) < box.y0);
}

static inline guint
to_bits (Lanes lanes)
{
#ifdef __SSE2__
  return (guint) _mm_movemask_ps ((__m128) lanes);
#else
  return (guint) ((lanes[0] & 1) | (lanes[1] & 2) | (lanes[2] & 4) | (lanes[3] & 8));
#endif
}

/* A bit for each child that touches the box. */
static inline guint
touching (const Node *node, GrlBox box)
{
  return (to_bits (lanes_apart (node, 0, box))
          | to_bits (lanes_apart (node, N_LANES, box)) << N_LANES)
         ^ ((1U << FANOUT) - 1);
}

static inline int
take_lowest (guint *bits)
{
  int lowest = __builtin_ctz (*bits);

  *bits &= *bits - 1;
  return lowest;
}

static inline int
take_highest (guint *bits)
{
  int highest = 31 - __builtin_clz (*bits);

  *bits ^= 1U << highest;
  return highest;
}

static inline GrlBox
box_at (const char *items, gsize stride, int i)
{
  GrlBox box = *(const GrlBox *) (gconstpointer) (items + i * stride);

  return grl_box_is_empty (box) ? GRL_BOX_EMPTY : box;
}

/* Spreads 16 bits over the even places of 32. */
static inline guint32
spread (guint32 bits)
{
  bits = (bits | bits << 8) & 0x00ff00ff;
  bits = (bits | bits << 4) & 0x0f0f0f0f;
  bits = (bits | bits << 2) & 0x33333333;
  return (bits | bits << 1) & 0x55555555;
}

typedef struct
{
  GrlBox all;
  int bits;       /* of each coordinate */
  int shift;      /* from units to steps of the curve */
  int short_bits; /* a box of fewer steps than 2 to this power is short */
} Curve;

static Curve
plan_curve (GrlBox all, int n)
{
  double width = (double) all.x1 - all.x0 + 1, height = (double) all.y1 - all.y0 + 1;
  Curve curve = { all, MIN ((int) g_bit_storage (n) / 2 + 4, MOST_CURVE_BITS) };

  if (grl_box_is_empty (all))
    return curve;
  curve.shift = MAX ((int) g_bit_storage ((gulong) MAX (width, height)) - curve.bits, 0);
  curve.short_bits = (int) g_bit_storage ((gulong) (4 * sqrt (width * height / n)) >> curve.shift);
  return curve;
}

/* The place of a box's centre along a Z curve. One long wire would make its node as long, so long
 * boxes come after the others, by direction and length, and there lie side by side. */
static inline guint32
curve_position (const Curve *curve, GrlBox box)
{
  guint32 x0 = ((guint32) box.x0 - (guint32) curve->all.x0) >> curve->shift;
  guint32 y0 = ((guint32) box.y0 - (guint32) curve->all.y0) >> curve->shift;
  guint32 x1 = ((guint32) box.x1 - (guint32) curve->all.x0) >> curve->shift;
  guint32 y1 = ((guint32) box.y1 - (guint32) curve->all.y0) >> curve->shift;
  guint32 x = (x0 + x1) / 2, y = (y0 + y1) / 2, class = 0;
  guint32 length = MAX (x1 - x0, y1 - y0) >> curve->short_bits;

  if (grl_box_is_empty (box))
    return 0;
  if (length > 0)
    {
      guint32 size = MIN ((g_bit_storage (length) + 1) / 2, N_LENGTHS);
      gboolean is_upright = y1 - y0 > x1 - x0;

      *(is_upright ? &y : &x) &= G_MAXUINT32 << (curve->short_bits + 2 * size);
      class = size + (is_upright ? N_LENGTHS : 0);
    }
  return class << 2 * curve->bits | spread (x) | spread (y) << 1;
}

static void
fill_leaves (GrlBoxIndex *self, const GArray *items)
{
  gsize stride = g_array_get_element_size ((GArray *) items);
  int n = self->n_items;
  g_autofree GrlKeyed *order = g_new (GrlKeyed, n + 1);
  GrlBox all = GRL_BOX_EMPTY;
  Curve curve;

  g_assert (stride >= sizeof (GrlBox));
  for (int i = 0; i < n; i++)
    all = grl_box_union (all, box_at (items->data, stride, i));
  curve = plan_curve (all, n);
  for (int i = 0; i < n; i++)
    order[i] = (GrlKeyed){
      n > MOST_UNSORTED ? curve_position (&curve, box_at (items->data, stride, i)) : 0, i
    };
  grl_sort_keyed (order, n);
  for (int i = 0; i < n; i++)
    {
      self->items[i] = order[i].item;
      set_child_box (&self->nodes[i / FANOUT], i % FANOUT,
                     box_at (items->data, stride, order[i].item));
    }
}

GrlBoxIndex *
grl_box_index_new (const GArray *items)
{
  GrlBoxIndex plan = { .n_items = (int) items->len }, *self;
  int n_nodes, n = plan.n_items;

  do
    {
      n = MAX ((n + FANOUT - 1) / FANOUT, 1);
      g_assert (plan.n_levels < MAX_LEVELS);
      plan.start[plan.n_levels + 1] = plan.start[plan.n_levels] + n;
      plan.n_levels++;
    }
  while (n > 1);
  n_nodes = plan.start[plan.n_levels];
  self = g_malloc (sizeof plan + n_nodes * sizeof (Node) + plan.n_items * sizeof (int));
  *self = plan;
  self->items = (int *) (gpointer) (self->nodes + n_nodes);
  for (int level = 0; level < self->n_levels; level++)
    for (int i = 0; i < FANOUT; i++)
      set_child_box (&self->nodes[self->start[level + 1] - 1], i, GRL_BOX_EMPTY);
  fill_leaves (self, items);
  for (int level = 1; level < self->n_levels; level++)
    for (int i = 0; i < self->start[level] - self->start[level - 1]; i++)
      set_child_box (&self->nodes[self->start[level] + i / FANOUT], i % FANOUT,
                     node_box (&self->nodes[self->start[level - 1] + i]));
  return self;
}

void
grl_box_index_free (GrlBoxIndex *self)
{
  g_free (self);
}

void
grl_box_index_find (const GrlBoxIndex *self, GrlBox box, GArray *found)
{
  struct
  {
    int level, node;
  } waiting[MAX_LEVELS * FANOUT];
  int batch[BATCH], n = 0, n_waiting = !grl_box_is_empty (box);

  /* Even the largest box must not touch the empty one, whose corners lie at the range's ends. */
  box.x0 = MAX (box.x0, G_MININT + 1);
  found->len = 0;
  waiting[0].level = self->n_levels - 1;
  waiting[0].node = 0;
  while (n_waiting-- > 0)
    {
      int level = waiting[n_waiting].level, node = waiting[n_waiting].node;
      guint hits = touching (&self->nodes[self->start[level] + node], box);

      for (; level > 0 && hits != 0; n_waiting++)
        {
          waiting[n_waiting].level = level - 1;
          waiting[n_waiting].node = node * FANOUT + take_highest (&hits);
        }
      while (hits != 0)
        batch[n++] = self->items[node * FANOUT + take_lowest (&hits)];
      if (n > BATCH - FANOUT || (n > 0 && n_waiting == 0))
        {
          g_array_append_vals (found, batch, n);
          n = 0;
        }
    }
}

typedef struct
{
  const GrlBoxIndex *index;
  int reach;
  GrlBoxPairFunc func;
  gpointer data;
} Pairing;

/* Bit FANOUT * i + k says that our child i is within reach of their child k. The corners of the
 * empty box lie so far out that it is within reach of nothing. */
static inline guint64
find_pairs (const Node *ours, const Node *theirs, int reach)
{
  guint64 pairs = 0;
  Node grown;

  for (int i = 0; i < FANOUT; i++)
    {
      GrlBox box = child_box (theirs, i);

      set_child_box (&grown, i,
                     (GrlBox){ box.x0 - reach, box.y0 - reach, box.x1 + reach, box.y1 + reach });
    }
#pragma GCC unroll 8
  for (int i = 0; i < FANOUT; i++)
    pairs |= (guint64) touching (&grown, child_box (ours, i)) << FANOUT * i;
  return pairs;
}

/* Pairs the children of one node with those of the same or a later one. All are tried, since that
 * costs less than the wrong guesses of the branches that would skip some. */
static void
pair_nodes (const Pairing *pairing, int level, int first, int second)
{
  const guint64 later = 0x0080c0e0f0f8fcfe, same = 0x8040201008040201;
  const GrlBoxIndex *self = pairing->index;
  const Node *nodes = self->nodes + self->start[level];
  guint64 pairs = find_pairs (&nodes[first], &nodes[second], pairing->reach);

  /* An item is no pair with itself, but a node holds some. */
  if (first == second)
    pairs &= level == 0 ? later : later | same;
  for (; pairs != 0; pairs &= pairs - 1)
    {
      guint bit = __builtin_ctzll (pairs);
      int a = first * FANOUT + bit / FANOUT, b = second * FANOUT + bit % FANOUT;

      if (level > 0)
        pair_nodes (pairing, level - 1, a, b);
      else
        pairing->func (MIN (self->items[a], self->items[b]), MAX (self->items[a], self->items[b]),
                       pairing->data);
    }
}

void
grl_box_index_foreach_pair (const GrlBoxIndex *self, int reach, GrlBoxPairFunc func, gpointer data)
{
  g_assert (reach >= 0);
  if (self->n_items > 1)
    pair_nodes (&(Pairing){ self, reach, func, data }, self->n_levels - 1, 0, 0);
}
