#include "solve/sat/count.h"

#include "base/ints.h"

/* A counter is a number in unary: its digit k is forced true when the sum is above k. */

static int
reaches (const GArray *counter, int sum)
{
  return sum == 0 ? GRL_TRUE : grl_ints_at (counter, sum - 1);
}

/* A weight repeats a digit, and only the last of the repeats says anything new. */
static gboolean
is_repeated (const GArray *counter, int sum)
{
  return sum > 0 && sum < grl_ints_len (counter)
         && reaches (counter, sum) == reaches (counter, sum + 1);
}

static GArray *
add_counters (GrlSat *self, const GArray *a, const GArray *b, int n_digits, gboolean is_root)
{
  GArray *sum = grl_ints_new ();

  n_digits = MIN (n_digits, grl_ints_len (a) + grl_ints_len (b));
  g_array_set_size (sum, n_digits);
  for (int i = 0; i <= grl_ints_len (a); i++)
    for (int j = i == 0; j <= grl_ints_len (b) && !is_repeated (a, i); j++)
      if (!is_repeated (b, j))
        {
          int *digit = &grl_ints_data (sum)[MIN (i + j, n_digits) - 1];

          if (*digit == 0)
            *digit = is_root ? grl_sat_new_selector (self) : grl_sat_new_var (self);
          grl_sat_clause (self, -reaches (a, i), -reaches (b, j), *digit);
          if (i + j >= n_digits)
            break;
        }
  for (int k = n_digits - 2; k >= 0; k--)
    if (grl_ints_at (sum, k) == 0)
      grl_ints_data (sum)[k] = grl_ints_at (sum, k + 1);
    else
      grl_sat_clause (self, -grl_ints_at (sum, k + 1), grl_ints_at (sum, k));
  return sum;
}

static GArray *
count_range (GrlSat *self, const GrlTerm *terms, int n_terms, int n_digits, gboolean is_root)
{
  GArray *leaf;

  if (n_terms > 1)
    {
      int half = n_terms / 2;
      g_autoptr (GArray) low = count_range (self, terms, half, n_digits, FALSE);
      g_autoptr (GArray) high = count_range (self, terms + half, n_terms - half, n_digits, FALSE);

      return add_counters (self, low, high, n_digits, is_root);
    }
  leaf = grl_ints_new ();
  for (int k = 0; n_terms == 1 && k < MIN (terms->weight, n_digits); k++)
    grl_ints_add (leaf, terms->literal);
  return leaf;
}

int
grl_sat_sum (GrlSat *self, const GArray *terms)
{
  int sum = 0;

  for (guint i = 0; i < terms->len; i++)
    if (grl_sat_value (self, g_array_index (terms, GrlTerm, i).literal))
      sum += g_array_index (terms, GrlTerm, i).weight;
  return sum;
}

GArray *
grl_sat_count (GrlSat *self, const GArray *terms, int most)
{
  return count_range (self, (const GrlTerm *) (gpointer) terms->data, (int) terms->len,
                      MAX (most, 0) + 1, TRUE);
}

int
grl_count_at_most (const GArray *counter, int bound)
{
  if (bound < 0)
    return GRL_FALSE;
  return bound < grl_ints_len (counter) ? -grl_ints_at (counter, bound) : GRL_TRUE;
}

void
grl_sat_at_most (GrlSat *self, const int *literals, int n_literals, int bound)
{
  g_autoptr (GArray) terms = grl_terms_new ();
  g_autoptr (GArray) counter = NULL;

  for (int i = 0; i < n_literals; i++)
    grl_terms_add (terms, literals[i], 1);
  counter = grl_sat_count (self, terms, bound);
  grl_sat_clause (self, grl_count_at_most (counter, bound));
}

void
grl_sat_none_or_two (GrlSat *self, int *literals, int n_literals)
{
  for (int i = 0; i < n_literals; i++)
    {
      literals[i] = -literals[i];
      grl_sat_add (self, literals, n_literals);
      literals[i] = -literals[i];
      for (int j = 0; j < i; j++)
        for (int k = 0; k < j; k++)
          grl_sat_clause (self, -literals[i], -literals[j], -literals[k]);
    }
}
