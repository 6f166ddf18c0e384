#include "base/box-index.h"

#include "base/ints.h"

#include <stdlib.h>

#define FANOUT 8
#define MAX_LEVELS 12 /* FANOUT to this power is beyond any int */
#define CURVE_BITS 16

struct _GrlBoxIndex
{
  int n_levels;
  int start[MAX_LEVELS + 1]; /* of each level in `boxes`; level 0 holds the items */
  GrlBox *boxes;
  int *items;
};

static GrlBox
box_at (const GArray *items, guint i)
{
  gsize stride = g_array_get_element_size ((GArray *) items);

  return *(const GrlBox *) (gconstpointer) (items->data + i * stride);
}

/* Spreads 16 bits over the even places of 32. */
static guint32
spread (guint32 bits)
{
  bits = (bits | bits << 8) & 0x00ff00ff;
  bits = (bits | bits << 4) & 0x0f0f0f0f;
  bits = (bits | bits << 2) & 0x33333333;
  return (bits | bits << 1) & 0x55555555;
}

/* The place of a box's centre along a Z curve through `all`. */
static guint32
curve_position (GrlBox box, GrlBox all)
{
  gint64 size = 2 * MAX ((gint64) all.x1 - all.x0, (gint64) all.y1 - all.y0) + 1;
  gint64 x = (gint64) box.x0 + box.x1 - 2 * (gint64) all.x0;
  gint64 y = (gint64) box.y0 + box.y1 - 2 * (gint64) all.y0;

  if (grl_box_is_empty (box))
    return 0;
  return spread ((x << CURVE_BITS) / size) | spread ((y << CURVE_BITS) / size) << 1;
}

static int
compare_keys (const void *a, const void *b)
{
  guint64 first = *(const guint64 *) a, second = *(const guint64 *) b;

  return (first > second) - (first < second);
}

static void
sort_items (GrlBoxIndex *self, const GArray *items)
{
  g_autofree guint64 *keys = g_new (guint64, items->len + 1);
  GrlBox all = GRL_BOX_EMPTY;

  for (guint i = 0; i < items->len; i++)
    all = grl_box_union (all, box_at (items, i));
  for (guint i = 0; i < items->len; i++)
    keys[i] = (guint64) curve_position (box_at (items, i), all) << 32 | i;
  qsort (keys, items->len, sizeof *keys, compare_keys);
  for (guint i = 0; i < items->len; i++)
    {
      self->items[i] = (int) (keys[i] & G_MAXUINT32);
      self->boxes[i] = box_at (items, self->items[i]);
    }
}

GrlBoxIndex *
grl_box_index_new (const GArray *items)
{
  GrlBoxIndex *self = g_new0 (GrlBoxIndex, 1);

  g_assert (g_array_get_element_size ((GArray *) items) >= sizeof (GrlBox));
  for (int n = (int) items->len;; n = (n + FANOUT - 1) / FANOUT)
    {
      g_assert (self->n_levels < MAX_LEVELS);
      self->start[self->n_levels + 1] = self->start[self->n_levels] + n;
      self->n_levels++;
      if (n <= FANOUT)
        break;
    }
  self->boxes = g_new (GrlBox, self->start[self->n_levels] + 1);
  self->items = g_new (int, items->len + 1);
  sort_items (self, items);

  for (int level = 1; level < self->n_levels; level++)
    for (int i = 0; i < self->start[level] - self->start[level - 1]; i++)
      {
        GrlBox *parent = &self->boxes[self->start[level] + i / FANOUT];

        *parent = grl_box_union (i % FANOUT ? *parent : GRL_BOX_EMPTY,
                                 self->boxes[self->start[level - 1] + i]);
      }
  return self;
}

void
grl_box_index_free (GrlBoxIndex *self)
{
  g_free (self->boxes);
  g_free (self->items);
  g_free (self);
}

static void
descend (const GrlBoxIndex *self, int level, int first, GrlBox box, GArray *found)
{
  const GrlBox *boxes = self->boxes + self->start[level];
  int end = MIN (first + FANOUT, self->start[level + 1] - self->start[level]);

  for (int i = first; i < end; i++)
    {
      if (!grl_box_touches (boxes[i], box))
        continue;
      if (level == 0)
        grl_ints_add (found, self->items[i]);
      else
        descend (self, level - 1, i * FANOUT, box, found);
    }
}

void
grl_box_index_find (const GrlBoxIndex *self, GrlBox box, GArray *found)
{
  g_array_set_size (found, 0);
  descend (self, self->n_levels - 1, 0, box, found);
}
