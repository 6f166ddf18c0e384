/* Lists of indices and literals: a GArray of int, with the casts written once. */
#pragma once

#include <glib.h>

static inline GArray *
grl_ints_new (void)
{
  return g_array_new (FALSE, TRUE, sizeof (int));
}

static inline int
grl_ints_len (const GArray *ints)
{
  return (int) ints->len;
}

static inline int *
grl_ints_data (const GArray *ints)
{
  return (int *) (gpointer) ints->data;
}

static inline int
grl_ints_at (const GArray *ints, int i)
{
  return grl_ints_data (ints)[i];
}

static inline void
grl_ints_add (GArray *ints, int value)
{
  g_array_append_val (ints, value);
}

gboolean grl_ints_contain (const GArray *ints, int value);

/* How many values of a sorted list are below `value`. */
int grl_rank (const int *values, int n_values, int value);

static inline int
grl_ints_rank (const GArray *ints, int value)
{
  return grl_rank (grl_ints_data (ints), grl_ints_len (ints), value);
}

/* Sorts, and drops repeats. */
void grl_ints_make_set (GArray *ints);

/* The index of a value in such a set, or -1. */
int grl_ints_search (const GArray *set, int value);
