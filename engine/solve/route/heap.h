/* The open list of a search: a binary heap of states by cost, inlined because GLib's queues cost
 * several times the search itself. */
#pragma once

#include <glib.h>

typedef struct
{
  guint64 *keys; /* the cost, then the state */
  gsize len, room;
} GrlHeap;

static inline void
grl_heap_push (GrlHeap *self, int cost, int state)
{
  guint64 key = (guint64) cost << 32 | (guint32) state;
  gsize i = self->len++;

  if (self->len > self->room)
    {
      self->room = MAX (2 * self->room, 256);
      self->keys = g_renew (guint64, self->keys, self->room);
    }
  for (; i > 0 && self->keys[(i - 1) / 2] > key; i = (i - 1) / 2)
    self->keys[i] = self->keys[(i - 1) / 2];
  self->keys[i] = key;
}

static inline int
grl_heap_least_cost (const GrlHeap *self)
{
  return (int) (self->keys[0] >> 32);
}

static inline int
grl_heap_pop (GrlHeap *self)
{
  int state = (int) (guint32) self->keys[0];
  guint64 last = self->keys[--self->len];
  gsize i = 0;

  for (gsize child = 1; child < self->len; child = 2 * i + 1)
    {
      child += self->keys[child + 1] < self->keys[child];
      if (self->keys[child] >= last)
        break;
      self->keys[i] = self->keys[child];
      i = child;
    }
  self->keys[i] = last;
  return state;
}
