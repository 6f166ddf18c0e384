#include "damage.h"

#include "gridlock.h"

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
damage_word (GRand *random, GString *text, const char *donor)
{
  const char *ends = pick (random, 3) == 0 ? "\n" : SEPARATORS;
  gsize start;
  g_autofree char *old = pick_span (random, text->str, ends, &start);
  g_autofree char *new = choose_replacement (random, old, donor, ends);

  g_string_erase (text, (gssize) start, (gssize) strlen (old));
  g_string_insert (text, (gssize) start, new);
}

static void
damage_byte (GRand *random, GString *bytes)
{
  gsize at = pick (random, bytes->len - 1);

  bytes->str[at] = (char) (g_rand_boolean (random) ? pick (random, G_MAXUINT8)
                                                   : bytes->str[at] + pick (random, 4) - 2);
}

static GString *
copy (GBytes *bytes)
{
  return g_string_new_len (g_bytes_get_data (bytes, NULL), (gssize) g_bytes_get_size (bytes));
}

static GBytes *
pick_sample (GRand *random, const GPtrArray *samples)
{
  return samples->pdata[pick (random, samples->len - 1)];
}

GBytes *
test_damage (GRand *random, GBytes *original, const GPtrArray *samples)
{
  GString *input = copy (original != NULL ? original : pick_sample (random, samples));
  g_autoptr (GString) donor = copy (pick_sample (random, samples));

  for (gsize n = 1 + pick (random, pick (random, 3)); n > 0; n--)
    if (strlen (input->str) < input->len)
      damage_byte (random, input);
    else
      damage_word (random, input, donor->str);
  return g_string_free_to_bytes (input);
}
