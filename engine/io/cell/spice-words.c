#include "io/cell/spice-words.h"

#include <string.h>

#define BLANKS GRL_SPICE_BLANKS
#define SEPARATORS BLANKS "(),"
#define OPERATORS "+-*/^"
#define DIGITS "0123456789"
#define NO_BREAK_SPACE "\u00a0"

static gboolean
has_prefix (const char *text, const char *prefix)
{
  return g_ascii_strncasecmp (text, prefix, strlen (prefix)) == 0;
}

gboolean
grl_spice_starts_with (const char *text, const char *keyword)
{
  return has_prefix (text, keyword) && !g_ascii_isalnum (text[strlen (keyword)]);
}

static const char *
find_between (const GrlSpiceStatement *self, const char *name, guint first, guint end)
{
  for (guint i = end; i-- > first;)
    if (has_prefix (self->words[i], name) && self->words[i][strlen (name)] == '=')
      return self->words[i] + strlen (name) + 1;
  return NULL;
}

const char *
grl_spice_statement_find (const GrlSpiceStatement *self, const char *name)
{
  return find_between (self, name, self->n_plain, self->first_pin);
}

const char *
grl_spice_statement_find_pin (const GrlSpiceStatement *self, const char *port)
{
  return find_between (self, port, self->first_pin, self->n_words);
}

static gboolean
is_range (const char *word)
{
  for (const char *c = strpbrk (word, "<[("); c != NULL; c = strpbrk (c + 1, "<[("))
    {
      const char *colon = c + 1 + strspn (c + 1, DIGITS);

      if (colon > c + 1 && *colon == ':' && g_ascii_isdigit (colon[1]))
        return TRUE;
    }
  return FALSE;
}

const char *
grl_spice_statement_find_range (const GrlSpiceStatement *self)
{
  for (guint i = 0; i < self->n_words; i++)
    if ((i < self->n_plain || i >= self->first_pin) && is_range (self->words[i]))
      return self->words[i];
  return NULL;
}

/* Parentheses that follow a name at once and hold one field are a part of it, as in a(0). A list of
 * nets may follow the name of an element or cell in that way, so there the field is a number. */
static const char *
find_name_end (const char *c, gboolean leads_nets)
{
  for (c += strcspn (c, SEPARATORS "="); *c == '('; c += strcspn (c, SEPARATORS "="))
    {
      size_t length = leads_nets ? strspn (c + 1, DIGITS ":") : strcspn (c + 1, SEPARATORS "=");

      if (length == 0 || c[length + 1] != ')')
        break;
      c += length + 2;
    }
  return c;
}

/* Whether the blank at `c`, in a value, stands beside an operator. */
static gboolean
is_in_expression (const char *c)
{
  return strspn (c - 1, OPERATORS) > 0 || strspn (c + strspn (c, BLANKS), OPERATORS) > 0;
}

/* In a value, separators count only outside brackets and quotes, and away from operators. */
static const char *
find_value_end (const char *c)
{
  int depth = 0;
  char quote = '\0';

  for (; *c != '\0'; c++)
    if (quote != '\0')
      quote = *c == quote ? '\0' : quote;
    else if (*c == '\'' || *c == '"')
      quote = *c;
    else if (*c == '(' || *c == '{')
      depth++;
    else if (depth > 0)
      depth -= *c == ')' || *c == '}';
    else if (strchr (BLANKS, *c) != NULL && is_in_expression (c))
      c += strspn (c, BLANKS) - 1;
    else if (strchr (SEPARATORS, *c) != NULL)
      break;
  return c;
}

static const char *
find_word_end (const char *c, const GPtrArray *before, gboolean is_pin)
{
  gboolean names_cell = before->len == 1
                        && (grl_spice_starts_with (before->pdata[0], ".subckt")
                            || grl_spice_starts_with (before->pdata[0], ".macro"));

  if (before->len == 0 && *c == '.')
    return c + strcspn (c, SEPARATORS);
  c = find_name_end (c, before->len == 0 || names_cell);
  if (*c != '=')
    return c;
  return is_pin ? find_name_end (c + 1, FALSE) : find_value_end (c);
}

GrlSpiceStatement *
grl_spice_statement_new (const char *text, const char *path, int line, GStringChunk *strings)
{
  g_autoptr (GPtrArray) words = g_ptr_array_new ();
  GrlSpiceStatement self = { path, line, .first_pin = G_MAXUINT };

  for (const char *c = text + strspn (text, SEPARATORS); *c != '\0'; c += strspn (c, SEPARATORS))
    {
      const char *end = find_word_end (c, words, words->len >= self.first_pin);
      char *word = g_string_chunk_insert_len (strings, c, end - c);

      c = end;
      if (g_ascii_strcasecmp (word, "$pins") == 0 && words->len > 0)
        self.first_pin = MIN (self.first_pin, words->len);
      else if (!g_str_equal (word, "/") && g_ascii_strcasecmp (word, "params:") != 0)
        {
          self.n_plain += self.n_plain == words->len && words->len < self.first_pin
                          && (words->len == 0 || !strchr (word, '='));
          g_ptr_array_add (words, word);
        }
    }
  if (words->len == 0)
    return NULL;
  self.n_words = words->len;
  self.first_pin = MIN (self.first_pin, words->len);
  self.words = (const char **) g_ptr_array_free (g_steal_pointer (&words), FALSE);
  return g_memdup2 (&self, sizeof self);
}

void
grl_spice_statement_free (GrlSpiceStatement *self)
{
  g_free (self->words);
  g_free (self);
}

static char
initial_of (const GString *statement)
{
  return g_ascii_tolower (statement->str[strspn (statement->str, BLANKS)]);
}

/* CDL puts these among the parameters of an element, where SPICE sees a comment begin. */
static gboolean
is_annotation (const GString *statement, const char *word)
{
  return (has_prefix (word, "$[") || has_prefix (word, "$x=") || has_prefix (word, "$y=")
          || has_prefix (word, "$d=") || has_prefix (word, "$sub="))
         && g_ascii_isalpha (initial_of (statement));
}

static gboolean
is_comment (const GString *statement, const char *word)
{
  return has_prefix (word, "//")
         || (*word == '$'
             && !(grl_spice_starts_with (word, "$pins") && initial_of (statement) == 'x'));
}

/* Leaves out the comment, and the blanks around each "=". Gives whether it ends with a backslash,
 * so that the next line goes on with it. */
static gboolean
append_line (GString *statement, const char *line)
{
  gboolean goes_on = FALSE;

  g_string_append_c (statement, ' ');
  for (const char *c = line; *c != '\0' && *c != '\n' && *c != ';'; c++)
    {
      gboolean begins_word = c == line || g_ascii_isspace (c[-1]);
      gboolean is_backslash = begins_word && *c == '\\' && !g_ascii_isgraph (c[strspn (c, "\\")]);

      if (!g_ascii_isspace (*c))
        goes_on = is_backslash;
      if (is_backslash || (begins_word && is_annotation (statement, c)))
        {
          c += strcspn (c, BLANKS "\n") - 1;
          continue;
        }
      if (begins_word && is_comment (statement, c))
        break;
      while (*c == '=' && statement->len > 0
             && g_ascii_isspace (statement->str[statement->len - 1]))
        g_string_truncate (statement, statement->len - 1);
      if (!g_ascii_isspace (*c) || statement->str[statement->len - 1] != '=')
        g_string_append_c (statement, *c);
    }
  return goes_on;
}

static const char *
next_line (const char *line)
{
  line += strcspn (line, "\n");
  return line + strspn (line, BLANKS "\n");
}

/* CDL hides statements of its own in comments, which may stand between a line and its sequel. NULL
 * for any other comment. */
static char *
find_hidden_statement (const char *line)
{
  GString *statement;

  if (!grl_spice_starts_with (line, "*.pininfo") && !grl_spice_starts_with (line, "*.connect")
      && !grl_spice_starts_with (line, "*.global"))
    return NULL;
  append_line (statement = g_string_new (NULL), line + 1);
  for (line = next_line (line); has_prefix (line, "*+"); line = next_line (line))
    append_line (statement, line + 2);
  return g_string_free (statement, FALSE);
}

static gboolean
has_sequel (const char *line, gboolean goes_on)
{
  do
    line = next_line (line);
  while (*line == '*');
  return *line == '+' || (goes_on && *line != '\0' && *line != '.');
}

gboolean
grl_spice_join_lines (const char *text, const char *path, GrlSpiceTextFunc take, gpointer data,
                      GError **error)
{
  g_auto (GStrv) pieces = g_strsplit (text, NO_BREAK_SPACE, -1);
  g_autofree char *spaced = g_strjoinv (" ", pieces);
  g_autoptr (GString) statement = g_string_new (NULL);
  int number = 1, first = 1;

  for (const char *line = spaced; *line != '\0'; line += *line == '\n', number++)
    {
      g_autofree char *hidden = NULL;

      line += strspn (line, BLANKS);
      if ((hidden = find_hidden_statement (line)) != NULL
          && !take (data, hidden, path, number, error))
        return FALSE;
      if (*line != '*' && *line != '\n' && *line != '\0')
        {
          first = statement->len > 0 ? first : number;
          if (!has_sequel (line, append_line (statement, line + (*line == '+'))))
            {
              if (!take (data, statement->str, path, first, error))
                return FALSE;
              g_string_truncate (statement, 0);
            }
        }
      line += strcspn (line, "\n");
    }
  return TRUE;
}
