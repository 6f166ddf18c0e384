#include "base/text.h"

#include <glib/gi18n-lib.h>
#include <math.h>

gboolean
grl_parse_int (const char *text, int *value)
{
  gint64 wide;

  if (!g_ascii_string_to_signed (text, 10, -G_MAXINT, G_MAXINT, &wide, NULL))
    return FALSE;
  *value = (int) wide;
  return TRUE;
}

/* Nearly all numbers in a design are short decimals. Their digits and their power of ten are exact
 * as doubles, so one division rounds just as strtod would, in a fraction of the time. */
static gboolean
parse_short_decimal (const char *text, double *value)
{
  const int most_digits = 15;
  gint64 digits = 0, scale = 1;
  int n_digits = 0;
  gboolean past_point = FALSE;

  for (const char *at = text + (*text == '-'); *at != '\0'; at++)
    if (*at == '.' && !past_point)
      past_point = TRUE;
    else if (*at >= '0' && *at <= '9' && ++n_digits <= most_digits)
      {
        digits = 10 * digits + (*at - '0');
        scale *= past_point ? 10 : 1;
      }
    else
      return FALSE;
  if (n_digits > 0)
    *value = (*text == '-' ? -(double) digits : (double) digits) / (double) scale;
  return n_digits > 0;
}

gboolean
grl_parse_number (const char *text, double *value)
{
  char *end;
  double number;

  if (parse_short_decimal (text, value))
    return TRUE;
  if (text[0] == '\0' || text[strspn (text, "0123456789+-.eE")] != '\0')
    return FALSE;
  number = g_ascii_strtod (text, &end);
  if (*end != '\0' || !isfinite (number))
    return FALSE;
  *value = number;
  return TRUE;
}

GStrv
grl_text_words (const char *text)
{
  GPtrArray *words = g_ptr_array_new ();

  while (*(text += strspn (text, " \t")) != '\0')
    {
      gsize length = strcspn (text, " \t");

      g_ptr_array_add (words, g_strndup (text, length));
      text += length;
    }
  g_ptr_array_add (words, NULL);
  return (GStrv) g_ptr_array_free (words, FALSE);
}

int
grl_compare_strings (gconstpointer a, gconstpointer b)
{
  return strcmp (*(const char *const *) a, *(const char *const *) b);
}

/* Most numbers are lengths of a few decimals, and printf is slow with those. Returns FALSE for any
 * other. */
static gboolean
write_short_decimal (double value, char *text)
{
  const int n_decimals = 4;
  const double scale = 1e4, most = 1e9, slack = 1e-12;
  double scaled = fabs (value) * scale;
  char digits[16];
  int n = 0, first = 0;

  if (!(scaled < most) || fabs (scaled - round (scaled)) > slack * scaled)
    return FALSE;
  for (gint64 rest = (gint64) round (scaled); rest > 0 || n <= n_decimals; rest /= 10)
    digits[n++] = (char) ('0' + rest % 10);
  while (first < n_decimals && digits[first] == '0')
    first++;
  if (value < 0)
    *text++ = '-';
  while (n-- > first)
    {
      if (n == n_decimals - 1)
        *text++ = '.';
      *text++ = digits[n];
    }
  *text = '\0';
  return TRUE;
}

GrlNumberText
grl_number (double value)
{
  GrlNumberText number;

  if (!write_short_decimal (value, number.text))
    g_ascii_formatd (number.text, sizeof number.text, "%.10g", value);
  return number;
}

char *
grl_text_printable (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  GString *printable = g_string_new (NULL);

  for (const char *p = valid; *p != '\0'; p = g_utf8_next_char (p))
    {
      gunichar c = g_utf8_get_char (p);

      if (c != '\n' && g_unichar_iscntrl (c))
        g_string_append_printf (printable, "\\x%02x", c);
      else
        g_string_append_unichar (printable, c);
    }
  return g_string_free (printable, FALSE);
}

char *
grl_text_list (const GPtrArray *items, guint most)
{
  guint n_head = items->len > most ? most : MAX (items->len, 1) - 1;
  g_autoptr (GString) head = g_string_new (NULL);

  if (items->len <= 1)
    return g_strdup (items->len == 1 ? items->pdata[0] : "");
  for (guint i = 0; i < n_head; i++)
    g_string_append_printf (head, "%s%s", i > 0 ? ", " : "", (const char *) items->pdata[i]);
  if (items->len > most)
    return g_strdup_printf (_ ("%s and %u more"), head->str, items->len - most);
  return g_strdup_printf (_ ("%s and %s"), head->str, (const char *) items->pdata[n_head]);
}
