#include "base/ints.h"

#include "base/search/sort.h"

#define FEW 48

gboolean
grl_ints_contain (const GArray *ints, int value)
{
  for (int i = 0; i < grl_ints_len (ints); i++)
    if (grl_ints_at (ints, i) == value)
      return TRUE;
  return FALSE;
}

static void
sort_few (int *values, int n)
{
  for (int i = 1; i < n; i++)
    {
      int next = values[i], k = i;

      for (; k > 0 && values[k - 1] > next; k--)
        values[k] = values[k - 1];
      values[k] = next;
    }
}

static void
sort_many (int *values, int n)
{
  g_autofree GrlKeyed *order = g_new (GrlKeyed, n);

  for (int i = 0; i < n; i++)
    order[i] = (GrlKeyed){ grl_key_of (values[i]) };
  grl_sort_keyed (order, n);
  for (int i = 0; i < n; i++)
    values[i] = grl_key_value (order[i].key);
}

void
grl_ints_make_set (GArray *ints)
{
  int *values = grl_ints_data (ints);
  int kept = 0;

  (ints->len <= FEW ? sort_few : sort_many) (values, grl_ints_len (ints));
  for (int i = 0; i < grl_ints_len (ints); i++)
    if (kept == 0 || values[i] != values[kept - 1])
      values[kept++] = values[i];
  g_array_set_size (ints, kept);
}

/* Which half is kept takes no branch, since a processor cannot guess it. */
int
grl_rank (const int *values, int n_values, int value)
{
  int low = 0;

  for (int n = n_values; n > 1; n -= n / 2)
    low += values[low + n / 2 - 1] < value ? n / 2 : 0;
  return n_values > 0 ? low + (values[low] < value) : 0;
}

int
grl_ints_search (const GArray *set, int value)
{
  int rank = grl_ints_rank (set, value);

  return rank < grl_ints_len (set) && grl_ints_at (set, rank) == value ? rank : -1;
}
