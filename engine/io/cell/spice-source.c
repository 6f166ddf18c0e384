#include "io/cell/spice-source.h"

#include "base/error.h"
#include "base/file.h"
#include "io/cell/netlist-file.h"

#include <glib/gi18n-lib.h>
#include <stdlib.h>

#define MAX_INCLUDE_DEPTH 32
#define MAX_INCLUDES 1000
#define BLANKS GRL_SPICE_BLANKS

typedef struct
{
  GrlSpiceSource *source;
  GrlSubcircuit *open;
  GPtrArray *reading; /* the real paths of the files that are being read, outermost first */
  GHashTable *read;   /* and of all that have been begun */
  int n_includes;
  const GrlSpiceStatement *section; /* the .LIB that has not been ended, or NULL */
  GHashTable *sections;             /* from a parameter to the one that defined it last */
  gboolean is_altering;             /* from .ALTER to .END is another run, of another circuit */
} Parser;

static gboolean read_text (Parser *self, const char *text, const char *path, GError **error);

static gboolean
is_include (const char *line)
{
  return grl_spice_starts_with (line, ".include") || grl_spice_starts_with (line, ".inc")
         || grl_spice_starts_with (line, ".incl");
}

gboolean
grl_spice_recognise (const char *text)
{
  for (const char *line = text; *line != '\0'; line += *line == '\n')
    {
      line += strspn (line, BLANKS);
      if (g_ascii_strncasecmp (line, ".subckt", strlen (".subckt")) == 0 || is_include (line)
          || grl_spice_starts_with (line, ".eom"))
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

gboolean
grl_spice_source_is_global (const GrlSpiceSource *self, const char *net)
{
  return g_hash_table_contains (self->globals, net) || g_str_has_suffix (net, "!");
}

/* NULL if there is no word. */
static GrlSpiceStatement *
split (Parser *self, const char *text, const char *path, int line)
{
  GrlSpiceStatement *statement = grl_spice_statement_new (text, path, line, self->source->strings);

  if (statement != NULL)
    g_ptr_array_add (self->source->statements, statement);
  return statement;
}

/* No section is chosen, so a value on which two of them differ is not known. */
static void
compare_sections (Parser *self, char *name, const char *value)
{
  const GrlSpiceStatement *earlier = g_hash_table_lookup (self->sections, name);

  if (self->section == NULL)
    g_hash_table_remove (self->source->disputed, name);
  else if (earlier != NULL && earlier != self->section
           && !names_equal (g_hash_table_lookup (self->source->parameters, name), value))
    g_hash_table_add (self->source->disputed, name);
  g_hash_table_insert (self->sections, name, (gpointer) self->section);
}

static void
add_parameters (Parser *self, GHashTable *table, const GrlSpiceStatement *statement)
{
  for (guint i = statement->n_plain; i < statement->n_words; i++)
    {
      const char *word = statement->words[i], *equals = strchr (word, '=');
      char *name;

      if (equals == NULL)
        continue;
      name = g_string_chunk_insert_len (self->source->strings, word, equals - word);
      if (table == self->source->parameters)
        compare_sections (self, name, equals + 1);
      g_hash_table_insert (table, name, (char *) equals + 1);
    }
}

/* CDL may add a kind to each, as in VDD:P. */
static void
add_globals (Parser *self, const GrlSpiceStatement *statement)
{
  for (guint i = 1; i < statement->n_plain; i++)
    g_hash_table_add (self->source->globals,
                      g_string_chunk_insert_len (self->source->strings, statement->words[i],
                                                 (gssize) strcspn (statement->words[i], ":")));
}

static const char *
find_twin_port (const GrlSpiceStatement *head)
{
  g_autoptr (GHashTable) ports = grl_spice_table_new (NULL);

  for (guint i = 2; i < head->n_plain; i++)
    {
      const char *known = g_hash_table_lookup (ports, head->words[i]);

      if (known != NULL && !g_str_equal (known, head->words[i]))
        return head->words[i];
      g_hash_table_add (ports, (char *) head->words[i]);
    }
  return NULL;
}

static gboolean
open_subcircuit (Parser *self, GrlSpiceStatement *head, GError **error)
{
  if (self->open != NULL)
    return grl_fail_at (error, head->path, head->line, _ ("cell %s, from line %d, has no .ENDS"),
                        self->open->head->words[1], self->open->head->line);
  if (head->n_plain < 2)
    return grl_fail_at (error, head->path, head->line, _ ("expected a name after .SUBCKT"));
  if (g_hash_table_contains (self->source->by_name, head->words[1]))
    return grl_fail_at (error, head->path, head->line, _ ("cell %s is defined twice"),
                        head->words[1]);
  self->open = g_new (GrlSubcircuit, 1);
  *self->open = (GrlSubcircuit){ head, g_ptr_array_new (), grl_spice_table_new (NULL),
                                 find_twin_port (head) };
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

/* Simulators take these words at any length. */
static gboolean
abbreviates (const GrlSpiceStatement *statement, const char *stem)
{
  return g_ascii_strncasecmp (statement->words[0], stem, strlen (stem)) == 0;
}

static void
keep_statement (Parser *self, GrlSpiceStatement *it)
{
  GrlSpiceSource *source = self->source;

  if (abbreviates (it, ".param"))
    add_parameters (self, self->open != NULL ? self->open->parameters : source->parameters, it);
  else if (grl_spice_statement_is (it, ".model") && it->n_plain >= 3)
    g_hash_table_insert (source->models, (char *) it->words[1], (char *) it->words[2]);
  else if (grl_spice_statement_is (it, ".global"))
    add_globals (self, it);
  else if (abbreviates (it, ".opt") && grl_spice_statement_find (it, "scale") != NULL)
    source->scale = grl_spice_statement_find (it, "scale");
  else if (self->open != NULL)
    g_ptr_array_add (self->open->body, it);
  else if (grl_spice_statement_is (it, ".connect"))
    g_ptr_array_add (source->connections, it);
  else if (grl_spice_statement_is (it, ".lib") && it->n_words == 2)
    self->section = it;
  else if (grl_spice_statement_is (it, ".endl"))
    self->section = NULL;
  else if (grl_spice_statement_is (it, ".alter"))
    self->is_altering = TRUE;
}

static gboolean
read_statement (gpointer data, const char *text, const char *path, int line, GError **error)
{
  Parser *self = data;
  GrlSpiceStatement *it;
  gboolean ends;

  text += strspn (text, BLANKS);
  if (self->is_altering)
    {
      self->is_altering = !grl_spice_starts_with (text, ".end");
      return TRUE;
    }
  if (is_include (text))
    return include (self, text, path, line, error);
  if ((self->open == NULL && *text != '.') || (it = split (self, text, path, line)) == NULL)
    return TRUE;
  if (grl_spice_statement_is (it, ".subckt") || grl_spice_statement_is (it, ".macro"))
    return open_subcircuit (self, it, error);
  ends = grl_spice_statement_is (it, ".ends") || grl_spice_statement_is (it, ".eom");
  if (ends && self->open == NULL)
    return grl_fail_at (error, path, line, _ ("there is no .SUBCKT for this .ENDS"));
  if (grl_spice_statement_is (it, ".if") && self->open == NULL)
    return grl_fail_at (error, path, line,
                        _ (".IF is not evaluated; keep only the lines that apply"));
  if (ends)
    self->open = NULL;
  else
    keep_statement (self, it);
  return TRUE;
}

static gboolean
read_text (Parser *self, const char *text, const char *path, GError **error)
{
  char *real = realpath (path, NULL);
  gboolean is_read;

  g_ptr_array_add (self->reading, real != NULL ? real : g_strdup (path));
  g_hash_table_add (self->read, g_strdup (real != NULL ? real : path));
  is_read = grl_spice_join_lines (text, g_string_chunk_insert (self->source->strings, path),
                                  read_statement, self, error);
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

GrlSpiceSource *
grl_spice_source_parse (const char *text, const char *path, GError **error)
{
  g_autoptr (GrlSpiceSource) source = g_new (GrlSpiceSource, 1);
  g_autoptr (GPtrArray) reading = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GHashTable) read = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) sections = grl_spice_table_new (NULL);
  Parser parser = { source, NULL, reading, read, .sections = sections };

  *source = (GrlSpiceSource){
    .subcircuits = g_ptr_array_new_with_free_func (free_subcircuit),
    .by_name = grl_spice_table_new (NULL),
    .parameters = grl_spice_table_new (NULL),
    .disputed = grl_spice_table_new (NULL),
    .connections = g_ptr_array_new (),
    .models = grl_spice_table_new (NULL),
    .globals = grl_spice_table_new (NULL),
    .strings = g_string_chunk_new (4096),
    .statements = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_spice_statement_free),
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
  g_hash_table_unref (self->disputed);
  g_ptr_array_unref (self->connections);
  g_hash_table_unref (self->models);
  g_hash_table_unref (self->globals);
  g_free (self->missing);
  g_string_chunk_free (self->strings);
  g_ptr_array_unref (self->statements);
  g_free (self);
}
