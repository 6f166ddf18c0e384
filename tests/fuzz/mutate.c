#include "mutate.h"

#include "gridlock.h"

#include <stdio.h>
#include <time.h>

#define SEPARATORS " \n,:[]{}=;"

static const char *const odd_words[] = {
  "0",        "1",         "2",          "-1",          "3",
  "7",        "16",        "17",         "255",         "65536",
  "19999999", "268435456", "2147483647", "-2147483647", "99999999999999999999",
  "0.5",      "1e308",     "null",       "true",        "\"\"",
  "\"",       "\\",        "[]",         "{}",          ";",
  "..",       "#",         "µ",          "%s%n",
};

static gsize
pick (GRand *random, gsize end)
{
  return (gsize) g_rand_int_range (random, 0, (gint32) end + 1);
}

/* The word or line around a random place. */
static char *
pick_span (GRand *random, const char *text, const char *ends, gsize *start)
{
  *start = pick (random, strlen (text));
  while (*start > 0 && strchr (ends, text[*start - 1]) == NULL)
    --*start;
  return g_strndup (text + *start, strcspn (text + *start, ends));
}

/* Most damage puts one likely word in place of another, which gets furthest into a reader. */
static char *
choose_replacement (GRand *random, const char *old, const char *donor, const char *ends)
{
  gsize ignored;
  int number;

  if (grl_parse_int (old, &number) && g_rand_boolean (random))
    return g_strdup_printf ("%d", number / 2 * 2 + g_rand_int_range (random, -1, 2));
  switch (pick (random, 5))
    {
    case 0:
      return g_strndup (old, pick (random, strlen (old)));
    case 1:
    case 2:
      return g_strdup (odd_words[pick (random, G_N_ELEMENTS (odd_words) - 1)]);
    default:
      return pick_span (random, donor, ends, &ignored);
    }
}

static void
damage (GRand *random, GString *text, const char *donor)
{
  const char *ends = pick (random, 3) == 0 ? "\n" : SEPARATORS;
  gsize start;
  g_autofree char *old = pick_span (random, text->str, ends, &start);
  g_autofree char *new = choose_replacement (random, old, donor, ends);

  g_string_erase (text, (gssize) start, (gssize) strlen (old));
  g_string_insert (text, (gssize) start, new);
}

void
test_write_quickly (const char *path, const char *text)
{
  FILE *file = fopen (path, "we");

  g_assert_nonnull (file);
  fputs (text, file);
  g_assert_no_errno (fclose (file));
}

void
test_fuzz (const char *const *samples, int n_runs, TestInputFunc *func, gpointer data)
{
  const char *duration = g_getenv ("GRL_FUZZ_SECONDS"), *keep = g_getenv ("GRL_FUZZ_INPUT");
  double seconds = 0;
  gboolean is_timed = duration != NULL && grl_parse_number (duration, &seconds);
  g_autoptr (GRand) random = g_rand_new_with_seed (is_timed ? (guint32) g_test_rand_int () : 1);
  double end = (double) clock () + seconds * CLOCKS_PER_SEC;
  gsize last = g_strv_length ((char **) samples) - 1;
  int run = 0;

  for (; is_timed ? (double) clock () < end : run < n_runs; run++)
    {
      g_autoptr (GString) text = g_string_new (samples[pick (random, last)]);
      g_autofree char *valid = NULL;

      for (gsize n = 1 + pick (random, pick (random, 3)); n > 0; n--)
        damage (random, text, samples[pick (random, last)]);
      valid = g_utf8_make_valid (text->str, -1);
      if (keep != NULL)
        test_write_quickly (keep, valid);
      func (valid, data);
    }
  g_test_message ("%d inputs", run);
}
