#include "base/ints.h"

gboolean
grl_ints_contain (const GArray *ints, int value)
{
  for (int i = 0; i < grl_ints_len (ints); i++)
    if (grl_ints_at (ints, i) == value)
      return TRUE;
  return FALSE;
}

static int
compare (gconstpointer a, gconstpointer b)
{
  return (*(const int *) a > *(const int *) b) - (*(const int *) a < *(const int *) b);
}

void
grl_ints_make_set (GArray *ints)
{
  int *values = grl_ints_data (ints);
  int kept = 0;

  g_array_sort (ints, compare);
  for (int i = 0; i < grl_ints_len (ints); i++)
    if (kept == 0 || values[i] != values[kept - 1])
      values[kept++] = values[i];
  g_array_set_size (ints, kept);
}

int
grl_rank (const int *values, int n_values, int value)
{
  int low = 0, high = n_values;

  while (low < high)
    {
      int middle = low + (high - low) / 2;

      if (values[middle] < value)
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}

int
grl_ints_search (const GArray *set, int value)
{
  guint index;

  return g_array_binary_search ((GArray *) set, &value, compare, &index) ? (int) index : -1;
}
