/* A quick sort for the inner loops of geometry, where a function call for each comparison would be
 * most of the work. */
#pragma once

#include <glib.h>

typedef struct
{
  guint32 key;
  int item;
} GrlKeyed;

/* A key that sorts as the value does, and back. */
static inline guint32
grl_key_of (int value)
{
  return (guint32) value ^ 0x80000000U;
}

static inline int
grl_key_value (guint32 key)
{
  return (int) (key ^ 0x80000000U);
}

/* Equal keys keep their order. */
void grl_sort_keyed (GrlKeyed *list, int n);
