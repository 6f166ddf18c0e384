/* Disjoint sets of small integers, in an array of parents. */
#pragma once

#include <glib.h>

static inline void
grl_sets_init (int *parents, int n)
{
  for (int i = 0; i < n; i++)
    parents[i] = i;
}

static inline int *
grl_sets_new (int n)
{
  int *parents = g_new (int, n);

  grl_sets_init (parents, n);
  return parents;
}

static inline int
grl_sets_find (int *parents, int i)
{
  while (parents[i] != i)
    i = parents[i] = parents[parents[i]];
  return i;
}

static inline void
grl_sets_join (int *parents, int a, int b)
{
  a = grl_sets_find (parents, a);
  parents[a] = grl_sets_find (parents, b);
}
