#include "io/lefdef/reader.h"

#include "base/error.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define LONGEST_QUOTE 60 /* characters of a word that a message repeats */

void
grl_reader_init (GrlReader *self, GrlDesign *design)
{
  *self = (GrlReader){
    .design = design,
    .tech = design->tech,
    .planes = g_hash_table_new (g_str_hash, g_str_equal),
    .vias = g_hash_table_new (g_str_hash, g_str_equal),
    .sites = g_hash_table_new (g_str_hash, g_str_equal),
    .library_properties = g_ptr_array_new (),
    .remarks = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
    .scale = design->tech->rules.units,
    .word = g_string_new (NULL),
    .no_routes = g_array_new (FALSE, FALSE, sizeof (GrlSpan)),
  };
}

void
grl_reader_clear (GrlReader *self)
{
  g_hash_table_unref (self->planes);
  g_hash_table_unref (self->vias);
  g_hash_table_unref (self->sites);
  g_hash_table_unref (self->remarks);
  g_ptr_array_unref (self->library_properties);
  g_string_free (self->word, TRUE);
  g_array_unref (self->no_routes);
  g_clear_error (&self->error);
}

void
grl_reader_open (GrlReader *self, const char *file, const char *text, int line)
{
  self->file = file;
  self->text = self->start = self->rest = text;
  self->line = line;
  self->quoted = FALSE;
  grl_reader_next (self);
}

static const char *
skip_blanks (GrlReader *self, const char *at)
{
  for (;; at++)
    {
      if (*at == '#')
        at += strcspn (at, "\n");
      if (!g_ascii_isspace (*at))
        return at;
      self->line += *at == '\n' && at[1] != '\0';
    }
}

static const char *
end_of_word (const char *start)
{
  const char *end = start;

  if (*start == ';')
    return start + 1;
  if (*start == '"')
    {
      for (end++; *end && *end != '"'; end++)
        end += *end == '\\' && end[1];
      return *end ? end + 1 : end;
    }
  while (*end && !g_ascii_isspace (*end))
    end++;

  /* People leave out the space before a semicolon, and tools let them. */
  return end - start > 1 && end[-1] == ';' && end[-2] != '\\' ? end - 1 : end;
}

static void
set_word (GString *word, const char *start, gsize length)
{
  if (length >= word->allocated_len)
    g_string_set_size (word, length);
  memcpy (word->str, start, length);
  word->str[word->len = length] = '\0';
}

static G_NO_INLINE void
take_any_word (GrlReader *self)
{
  for (const char *at = self->start; self->quoted && at < self->rest; at++)
    self->line += *at == '\n';
  self->last = self->rest;
  self->start = self->error ? self->rest : skip_blanks (self, self->rest);
  self->rest = self->error ? self->rest : end_of_word (self->start);
  self->at_end = self->start == self->rest;
  self->quoted = !self->at_end && *self->start == '"';
  set_word (self->word, self->start + self->quoted,
            MAX (self->rest - self->start - 2 * (gssize) self->quoted, 0));
}

/* Nearly every word follows spaces and line ends alone, and ends at one. Such a word is copied
 * while its end is sought. */
void
grl_reader_next (GrlReader *self)
{
  const char *start = self->rest;
  char *word = self->word->str;
  gsize length = 0, room = self->word->allocated_len - 1;
  int n_lines = 0;

  for (; *start == ' ' || *start == '\n'; start++)
    n_lines += *start == '\n';
  for (; (guchar) start[length] > ' ' && length < room; length++)
    word[length] = start[length];
  if ((start[length] != ' ' && start[length] != '\n') || *start == '#' || *start == '"'
      || (length > 1 && (*start == ';' || start[length - 1] == ';')) || self->quoted
      || self->error != NULL)
    {
      take_any_word (self);
      return;
    }
  word[self->word->len = length] = '\0';
  self->line += n_lines;
  self->last = self->rest;
  self->start = start;
  self->rest = start + length;
  self->at_end = FALSE;
}

void
grl_reader_fail (GrlReader *self, const char *format, ...)
{
  g_autofree char *cause = NULL;
  va_list arguments;

  if (self->error)
    return;
  va_start (arguments, format);
  cause = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  grl_fail_at (&self->error, self->file, self->line, "%s", cause);
  grl_reader_next (self);
}

static void
fail_to_find (GrlReader *self, const char *wanted)
{
  g_autofree char *found = g_utf8_substring (
      self->word->str, 0, MIN (g_utf8_strlen (self->word->str, -1), LONGEST_QUOTE));

  if (self->at_end)
    grl_reader_fail (self, _ ("the file ends where %s should follow; it may be cut short"), wanted);
  else
    grl_reader_fail (self, _ ("expected %s, but found “%s”"), wanted, found);
}

gboolean
grl_reader_stop_scout (GrlReader *self)
{
  if (self->is_scout)
    grl_reader_fail (self, "%s", "");
  return self->is_scout;
}

static inline char
to_upper (char letter)
{
  return (char) (letter >= 'a' && letter <= 'z' ? letter - 'a' + 'A' : letter);
}

gboolean
grl_reader_is_any (const GrlReader *self, const char *keywords)
{
  for (const char *at = keywords; *at != '\0' && !self->quoted;)
    {
      const char *word = self->word->str;

      for (; *at > ' ' && *at != '*' && to_upper (*at) == to_upper (*word); at++)
        word++;
      if (*at == '*' || (*at <= ' ' && *word == '\0'))
        return TRUE;
      while (*at > ' ')
        at++;
      while (*at == ' ')
        at++;
    }
  return FALSE;
}

gboolean
grl_reader_is_number (const GrlReader *self)
{
  double value;

  return grl_parse_number (self->word->str, &value);
}

void
grl_reader_miss (GrlReader *self, const char *keyword)
{
  g_autofree char *quoted = g_strdup_printf (_ ("“%s”"), keyword);

  fail_to_find (self, quoted);
}

void
grl_reader_require_name (GrlReader *self)
{
  if (self->at_end || grl_reader_is (self, ";"))
    fail_to_find (self, _ ("a name"));
}

const char *
grl_reader_name (GrlReader *self)
{
  const char *name =
      g_string_chunk_insert_len (self->design->strings, self->word->str, (gssize) self->word->len);

  grl_reader_require_name (self);
  grl_reader_next (self);
  return name;
}

/* Takes a number that, times `scale`, lies from `least` to the largest coordinate. */
static double
take_scaled (GrlReader *self, double scale, double least)
{
  double value = 0;

  if (!grl_parse_number (self->word->str, &value))
    fail_to_find (self, _ ("a number"));
  else if (fabs (value * scale) > GRL_MAX_COORDINATE)
    grl_reader_fail (self, _ ("%s is out of range; the limit is %s"), grl_number (value).text,
                     grl_number (floor (GRL_MAX_COORDINATE / scale)).text);
  else if (value * scale < least)
    grl_reader_fail (self, _ ("%s is out of range here"), grl_number (value).text);
  grl_reader_next (self);
  return self->error ? 0 : value * scale;
}

double
grl_reader_number (GrlReader *self)
{
  return take_scaled (self, 1, -GRL_MAX_COORDINATE);
}

int
grl_reader_count (GrlReader *self)
{
  return (int) take_scaled (self, 1, 0);
}

/* Most of a DEF's words are whole numbers that are far from any limit. */
static gboolean
parse_digits (const GString *word, int *value)
{
  const gsize most_digits = 9;

  *value = 0;
  for (gsize i = 0; i < word->len; i++)
    {
      if (i == most_digits || word->str[i] < '0' || word->str[i] > '9')
        return FALSE;
      *value = 10 * *value + (word->str[i] - '0');
    }
  return word->len > 0;
}

int
grl_reader_coordinate (GrlReader *self)
{
  int whole;

  if (parse_digits (self->word, &whole) && whole * self->scale <= GRL_MAX_COORDINATE
      && whole * self->scale == (int) (whole * self->scale))
    {
      grl_reader_next (self);
      return (int) (whole * self->scale);
    }
  return (int) round (take_scaled (self, self->scale, -GRL_MAX_COORDINATE));
}

int
grl_reader_distance (GrlReader *self)
{
  return (int) round (take_scaled (self, self->scale, 0));
}

GrlOrient
grl_reader_orient (GrlReader *self)
{
  GrlOrient orient = GRL_ORIENT_N;

  if (!grl_orient_parse (self->word->str, &orient))
    fail_to_find (self, _ ("an orientation (N, S, E, W, FN, FS, FE or FW)"));
  grl_reader_next (self);
  return orient;
}

void
grl_reader_skip_statement (GrlReader *self)
{
  while (grl_reader_until (self, ";"))
    grl_reader_next (self);
}

void
grl_reader_skip_block (GrlReader *self, const char *name)
{
  while (!self->error)
    if (grl_reader_until (self, "END"))
      grl_reader_next (self);
    else if (grl_reader_accept (self, name))
      return;
}

void
grl_reader_remark (GrlReader *self, GArray *remarks, const char *name)
{
  char *key;
  int known;

  if (grl_reader_stop_scout (self))
    return;
  key = g_strdup_printf ("%p %s", (void *) remarks, name);
  known = GPOINTER_TO_INT (g_hash_table_lookup (self->remarks, key));
  if (known == 0)
    {
      GrlRemark remark = { grl_design_keep (self->design, name), self->file, self->line };

      known = (int) g_array_append_val (remarks, remark)->len;
    }
  g_hash_table_insert (self->remarks, key, GINT_TO_POINTER (known));
  g_array_index (remarks, GrlRemark, known - 1).count++;
}

void
grl_reader_pass_over (GrlReader *self, const char *harmless)
{
  if (!grl_reader_is_any (self, harmless) && !grl_reader_is (self, ";"))
    grl_reader_remark (self, self->design->skipped, self->word->str);
  grl_reader_skip_statement (self);
}

void
grl_reader_unmodelled (GrlReader *self, const char *rule, const char *layer)
{
  char *text = layer ? g_strdup_printf (_ ("%s on %s"), rule, layer) : g_strdup (rule);

  if (g_hash_table_add (self->remarks, text))
    g_ptr_array_add (self->tech->unmodelled, g_strdup (text));
}

gboolean
grl_reader_next_option (GrlReader *self)
{
  if (!grl_reader_until (self, ";"))
    return FALSE;
  if (!grl_reader_accept (self, "+"))
    fail_to_find (self, _ ("“+” or “;”"));
  return !self->error;
}

void
grl_reader_pass_over_option (GrlReader *self, const char *harmless)
{
  if (!grl_reader_is_any (self, harmless) && !self->at_end)
    grl_reader_remark (self, self->design->skipped, self->word->str);
  while (!self->at_end && !grl_reader_is_any (self, "+ ;"))
    grl_reader_next (self);
}
