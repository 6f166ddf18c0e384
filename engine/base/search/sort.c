#include "base/search/sort.h"

#define FEW 48
#define DIGIT_BITS 8
#define N_DIGITS (1 << DIGIT_BITS)

static void
sort_by_insertion (GrlKeyed *list, int n)
{
  for (int i = 1; i < n; i++)
    {
      GrlKeyed next = list[i];
      int k = i;

      for (; k > 0 && list[k - 1].key > next.key; k--)
        list[k] = list[k - 1];
      list[k] = next;
    }
}

static void
sort_by_digit (const GrlKeyed *from, GrlKeyed *to, int n, guint32 least, int shift)
{
  int start[N_DIGITS] = { 0 };

  for (int i = 0; i < n; i++)
    start[(from[i].key - least) >> shift & (N_DIGITS - 1)]++;
  for (int digit = 0, sum = 0; digit < N_DIGITS; digit++)
    {
      sum += start[digit];
      start[digit] = sum - start[digit];
    }
  for (int i = 0; i < n; i++)
    to[start[(from[i].key - least) >> shift & (N_DIGITS - 1)]++] = from[i];
}

void
grl_sort_keyed (GrlKeyed *list, int n)
{
  g_autofree GrlKeyed *room = NULL;
  GrlKeyed *from = list, *to;
  guint32 least = G_MAXUINT32, most = 0;

  if (n <= FEW)
    {
      sort_by_insertion (list, n);
      return;
    }
  for (int i = 0; i < n; i++)
    {
      least = MIN (least, list[i].key);
      most = MAX (most, list[i].key);
    }
  to = room = g_new (GrlKeyed, n);
  for (int shift = 0; shift < 32 && (most - least) >> shift != 0; shift += DIGIT_BITS)
    {
      GrlKeyed *sorted = to;

      sort_by_digit (from, to, n, least, shift);
      to = from;
      from = sorted;
    }
  if (from != list)
    memcpy (list, from, n * sizeof *list);
}
