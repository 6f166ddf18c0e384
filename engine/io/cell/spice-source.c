#include "io/cell/spice-source.h"

#include "base/error.h"
#include "base/file.h"
#include "io/cell/netlist-file.h"

#include <glib/gi18n-lib.h>
#include <stdlib.h>

#define MAX_PORTS 256
#define MAX_INCLUDE_DEPTH 32
#define MAX_INCLUDES 1000
#define BLANKS " \t\f\v\r"
#define SEPARATORS BLANKS "(),"
#define OPERATORS "+-*/^"

typedef struct
{
  GrlSpiceSource *source;
  GrlSubcircuit *open;
  GPtrArray *reading; /* the real paths of the files that are being read, outermost first */
  GHashTable *read;   /* and of all that have been begun */
  int n_includes;
} Parser;

static gboolean read_text (Parser *self, const char *text, const char *path, GError **error);

static gboolean
starts_with (const char *text, const char *keyword)
{
  size_t length = strlen (keyword);

  return g_ascii_strncasecmp (text, keyword, length) == 0 && !g_ascii_isalnum (text[length]);
}

static gboolean
is_include (const char *line)
{
  return starts_with (line, ".include") || starts_with (line, ".inc");
}

gboolean
grl_spice_recognise (const char *text)
{
  for (const char *line = text; *line != '\0'; line += *line == '\n')
    {
      line += strspn (line, BLANKS);
      if (g_ascii_strncasecmp (line, ".subckt", strlen (".subckt")) == 0 || is_include (line))
        return TRUE;
      line += strcspn (line, "\n");
    }
  return FALSE;
}

static guint
hash_name (gconstpointer key)
{
  guint hash = 5381;

  for (const char *c = key; *c != '\0'; c++)
    hash = hash * 33 + (guchar) g_ascii_tolower (*c);
  return hash;
}

static gboolean
names_equal (gconstpointer a, gconstpointer b)
{
  return g_ascii_strcasecmp (a, b) == 0;
}

GHashTable *
grl_spice_table_new (GDestroyNotify free_key)
{
  return g_hash_table_new_full (hash_name, names_equal, free_key, NULL);
}

const char *
grl_spice_statement_find (const GrlSpiceStatement *self, const char *name)
{
  size_t length = strlen (name);

  for (guint i = self->n_words; i-- > self->n_plain;)
    if (g_ascii_strncasecmp (self->words[i], name, length) == 0 && self->words[i][length] == '=')
      return self->words[i] + length + 1;
  return NULL;
}

/* Whether the blank at `c`, in a value, stands beside an operator. */
static gboolean
is_in_expression (const char *c)
{
  return strspn (c - 1, OPERATORS) > 0 || strspn (c + strspn (c, BLANKS), OPERATORS) > 0;
}

/* In a value, separators count only outside brackets and quotes, and away from operators. */
static const char *
find_word_end (const char *c)
{
  int depth = 0;
  char quote = '\0';

  c += strcspn (c, SEPARATORS "=");
  if (*c != '=')
    return c;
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

/* NULL if there is no word. */
static GrlSpiceStatement *
split (Parser *self, const char *text, const char *path, int line)
{
  g_autoptr (GPtrArray) words = g_ptr_array_new ();
  GrlSpiceStatement statement = { path, line };

  for (const char *c = text + strspn (text, SEPARATORS); *c != '\0'; c += strspn (c, SEPARATORS))
    {
      const char *end = find_word_end (c);
      char *word = g_string_chunk_insert_len (self->source->strings, c, end - c);

      c = end;
      if (g_str_equal (word, "/") || names_equal (word, "params:"))
        continue;
      statement.n_plain +=
          statement.n_plain == words->len && (words->len == 0 || !strchr (word, '='));
      g_ptr_array_add (words, word);
    }
  if (words->len == 0)
    return NULL;
  statement.n_words = words->len;
  statement.words = (const char **) g_ptr_array_free (g_steal_pointer (&words), FALSE);
  g_ptr_array_add (self->source->statements, g_memdup2 (&statement, sizeof statement));
  return self->source->statements->pdata[self->source->statements->len - 1];
}

static void
add_parameters (Parser *self, GHashTable *table, const GrlSpiceStatement *statement)
{
  for (guint i = statement->n_plain; i < statement->n_words; i++)
    {
      const char *word = statement->words[i], *equals = strchr (word, '=');

      if (equals != NULL)
        g_hash_table_insert (table,
                             g_string_chunk_insert_len (self->source->strings, word, equals - word),
                             (char *) equals + 1);
    }
}

static gboolean
open_subcircuit (Parser *self, GrlSpiceStatement *head, GError **error)
{
  if (self->open != NULL)
    return grl_fail_at (error, head->path, head->line, _ ("cell %s, from line %d, has no .ENDS"),
                        self->open->head->words[1], self->open->head->line);
  if (head->n_plain < 2 || head->n_plain > MAX_PORTS)
    return grl_fail_at (error, head->path, head->line,
                        _ ("expected a name and fewer than %d ports after .SUBCKT"), MAX_PORTS);
  if (g_hash_table_contains (self->source->by_name, head->words[1]))
    return grl_fail_at (error, head->path, head->line, _ ("cell %s is defined twice"),
                        head->words[1]);
  self->open = g_new (GrlSubcircuit, 1);
  *self->open = (GrlSubcircuit){ head, g_ptr_array_new (), grl_spice_table_new (NULL) };
  add_parameters (self, self->open->parameters, head);
  g_ptr_array_add (self->source->subcircuits, self->open);
  g_hash_table_insert (self->source->by_name, (char *) head->words[1], self->open);
  return TRUE;
}

/* Its real path, or NULL. Only a regular file is sure to end. */
static char *
find_included (const char *text, const char *from, char **path)
{
  const char *name = text + strcspn (text, BLANKS "\"'");
  g_autofree char *folder = g_path_get_dirname (from), *bare = NULL;
  char quote[2] = "";

  name += strspn (name, BLANKS);
  if (*name == '"' || *name == '\'')
    quote[0] = *name++;
  bare = g_strndup (name, strcspn (name, quote[0] != '\0' ? quote : BLANKS));
  *path = g_path_is_absolute (bare) || g_str_equal (folder, ".")
              ? g_strdup (bare)
              : g_build_filename (folder, bare, NULL);
  return g_file_test (*path, G_FILE_TEST_IS_REGULAR) ? realpath (*path, NULL) : NULL;
}

/* A netlist often names device models that are not at hand, and needs nothing of them. So a file
 * that is missing is an error only for a cell that turns out to need it, or that it is a part of:
 * there the statement stays in the body. */
static gboolean
include (Parser *self, const char *statement, const char *from, int line, GError **error)
{
  g_autofree char *path = NULL, *text = NULL;
  g_autofree char *real = find_included (statement, from, &path);

  if (real == NULL && self->source->missing == NULL)
    self->source->missing =
        g_strdup_printf (_ ("%s:%d: there is no file “%s” to include"), from, line, path);
  if (real == NULL && self->open != NULL)
    g_ptr_array_add (self->open->body, split (self, ".include", from, line));
  if (real == NULL)
    return TRUE;
  if (g_ptr_array_find_with_equal_func (self->reading, real, g_str_equal, NULL))
    return grl_fail_at (error, from, line, _ ("%s includes itself, by way of this line"), path);
  if (g_hash_table_contains (self->read, real) && self->open == NULL)
    return TRUE;
  if (self->reading->len > MAX_INCLUDE_DEPTH || ++self->n_includes > MAX_INCLUDES)
    return grl_fail_at (error, from, line,
                        _ (".INCLUDE reads at most %d files, and goes at most %d deep"),
                        MAX_INCLUDES, MAX_INCLUDE_DEPTH);
  if (grl_file_is_blank (path))
    return TRUE;
  if ((text = grl_file_read_text (path, error)) == NULL)
    return grl_locate_error (error, from, line);
  return read_text (self, text, path, error);
}

static gboolean
read_statement (Parser *self, const char *text, const char *path, int line, GError **error)
{
  GrlSpiceSource *source = self->source;
  GrlSpiceStatement *it;

  text += strspn (text, BLANKS);
  if (is_include (text))
    return include (self, text, path, line, error);
  if ((self->open == NULL && *text != '.') || (it = split (self, text, path, line)) == NULL)
    return TRUE;
  if (grl_spice_statement_is (it, ".subckt"))
    return open_subcircuit (self, it, error);
  if (grl_spice_statement_is (it, ".ends") && self->open == NULL)
    return grl_fail_at (error, path, line, _ ("there is no .SUBCKT for this .ENDS"));
  if (grl_spice_statement_is (it, ".if") && self->open == NULL)
    return grl_fail_at (error, path, line,
                        _ (".IF is not evaluated; keep only the lines that apply"));
  if (grl_spice_statement_is (it, ".ends"))
    self->open = NULL;
  else if (grl_spice_statement_is (it, ".param"))
    add_parameters (self, self->open != NULL ? self->open->parameters : source->parameters, it);
  else if (grl_spice_statement_is (it, ".model") && it->n_plain >= 3)
    g_hash_table_insert (source->models, (char *) it->words[1], (char *) it->words[2]);
  else if (grl_spice_statement_is (it, ".global"))
    for (guint i = 1; i < it->n_plain; i++)
      g_hash_table_add (source->globals, (char *) it->words[i]);
  else if (g_ascii_strncasecmp (text, ".option", strlen (".option")) == 0
           && grl_spice_statement_find (it, "scale") != NULL)
    source->scale = grl_spice_statement_find (it, "scale");
  else if (self->open != NULL)
    g_ptr_array_add (self->open->body, it);
  return TRUE;
}

/* Leaves out the comment, and the blanks around each "=". */
static void
append_line (GString *statement, const char *line)
{
  g_string_append_c (statement, ' ');
  for (const char *c = line; *c != '\0' && *c != '\n' && *c != ';'; c++)
    {
      if (*c == '$' && (c == line || g_ascii_isspace (c[-1])))
        break;
      while (*c == '=' && statement->len > 0
             && g_ascii_isspace (statement->str[statement->len - 1]))
        g_string_truncate (statement, statement->len - 1);
      if (!g_ascii_isspace (*c) || statement->str[statement->len - 1] != '=')
        g_string_append_c (statement, *c);
    }
}

/* CDL hides statements of its own in comments, which may stand between a line and its sequel. */
static gboolean
read_comment (Parser *self, const char *line, const char *path, int number, GError **error)
{
  g_autoptr (GString) statement = NULL;

  if (!starts_with (line, "*.pininfo") && !starts_with (line, "*.connect")
      && !starts_with (line, "*.global"))
    return TRUE;
  append_line (statement = g_string_new (NULL), line + 1);
  return read_statement (self, statement->str, path, number, error);
}

static gboolean
is_continued (const char *line)
{
  do
    {
      line += strcspn (line, "\n");
      line += strspn (line, BLANKS "\n");
    }
  while (*line == '*');
  return *line == '+';
}

static gboolean
read_lines (Parser *self, const char *text, const char *path, GError **error)
{
  g_autoptr (GString) statement = g_string_new (NULL);
  int number = 1, first = 1;

  for (const char *line = text; *line != '\0'; line += *line == '\n', number++)
    {
      line += strspn (line, BLANKS);
      if (*line == '*' && !read_comment (self, line, path, number, error))
        return FALSE;
      if (*line != '*' && *line != '\n' && *line != '\0')
        {
          first = *line == '+' ? first : number;
          append_line (statement, line + (*line == '+'));
          if (!is_continued (line))
            {
              if (!read_statement (self, statement->str, path, first, error))
                return FALSE;
              g_string_truncate (statement, 0);
            }
        }
      line += strcspn (line, "\n");
    }
  return TRUE;
}

static gboolean
read_text (Parser *self, const char *text, const char *path, GError **error)
{
  char *real = realpath (path, NULL);
  gboolean is_read;

  g_ptr_array_add (self->reading, real != NULL ? real : g_strdup (path));
  g_hash_table_add (self->read, g_strdup (real != NULL ? real : path));
  is_read = read_lines (self, text, g_string_chunk_insert (self->source->strings, path), error);
  g_ptr_array_set_size (self->reading, (int) self->reading->len - 1);
  return is_read;
}

static void
free_subcircuit (gpointer data)
{
  GrlSubcircuit *self = data;

  g_ptr_array_unref (self->body);
  g_hash_table_unref (self->parameters);
  g_free (self);
}

static void
free_statement (gpointer data)
{
  g_free (((GrlSpiceStatement *) data)->words);
  g_free (data);
}

GrlSpiceSource *
grl_spice_source_parse (const char *text, const char *path, GError **error)
{
  g_autoptr (GrlSpiceSource) source = g_new (GrlSpiceSource, 1);
  g_autoptr (GPtrArray) reading = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GHashTable) read = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Parser parser = { source, NULL, reading, read };

  *source = (GrlSpiceSource){
    .subcircuits = g_ptr_array_new_with_free_func (free_subcircuit),
    .by_name = grl_spice_table_new (NULL),
    .parameters = grl_spice_table_new (NULL),
    .models = grl_spice_table_new (NULL),
    .globals = grl_spice_table_new (NULL),
    .strings = g_string_chunk_new (4096),
    .statements = g_ptr_array_new_with_free_func (free_statement),
  };
  if (!read_text (&parser, text, path, error))
    return NULL;
  if (parser.open != NULL)
    grl_fail_at (error, parser.open->head->path, parser.open->head->line,
                 _ ("cell %s has no .ENDS; is the file cut short?"), parser.open->head->words[1]);
  else if (source->subcircuits->len > 0)
    return g_steal_pointer (&source);
  else if (source->missing != NULL)
    grl_fail (error, GRL_ERROR_INPUT, "%s", source->missing);
  else
    grl_fail_at (error, path, 1, _ ("there is no .SUBCKT in this file"));
  return NULL;
}

void
grl_spice_source_free (GrlSpiceSource *self)
{
  g_ptr_array_unref (self->subcircuits);
  g_hash_table_unref (self->by_name);
  g_hash_table_unref (self->parameters);
  g_hash_table_unref (self->models);
  g_hash_table_unref (self->globals);
  g_free (self->missing);
  g_string_chunk_free (self->strings);
  g_ptr_array_unref (self->statements);
  g_free (self);
}
