#include "teach/homework/class-list.h"

#include "base/error.h"
#include "base/file.h"

#include <glib/gi18n-lib.h>

#define MOST_TITLE_LINES 10 /* above the head of a table */
#define MOST_STEM 48        /* characters, of up to four bytes each */

static void
free_student (gpointer data)
{
  g_free (((GrlStudent *) data)->name);
  g_free (((GrlStudent *) data)->stem);
  g_free (data);
}

/* Letters and digits, with one "-" for each stretch of anything else. */
static char *
make_words (const char *text, glong most)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_autofree char *composed = g_utf8_normalize (valid, -1, G_NORMALIZE_NFC);
  GString *words = g_string_new (NULL);

  for (const char *at = composed; *at != '\0' && most-- > 0; at = g_utf8_next_char (at))
    if (g_unichar_isalnum (g_utf8_get_char (at)) || g_unichar_ismark (g_utf8_get_char (at)))
      g_string_append_unichar (words, g_utf8_get_char (at));
    else if (words->len > 0 && words->str[words->len - 1] != '-')
      g_string_append_c (words, '-');
  if (g_str_has_suffix (words->str, "-"))
    g_string_truncate (words, words->len - 1);
  return g_string_free (words, FALSE);
}

/* `taken` holds the stems so far, in one case. Some names are devices on Windows. */
static char *
make_stem (const char *name, GHashTable *taken)
{
  g_autofree char *words = make_words (name, MOST_STEM);
  gboolean is_bare =
      *words != '\0'
      && !g_regex_match_simple ("^(con|prn|aux|nul|com\\d|lpt\\d)$", words, G_REGEX_CASELESS, 0);

  for (int number = 1;; number++)
    {
      g_autofree char *stem =
          number == 1 && is_bare
              ? g_strdup (words)
              : g_strdup_printf ("%s-%d", *words != '\0' ? words : "student", number);

      if (g_hash_table_add (taken, g_utf8_casefold (stem, -1)))
        return g_steal_pointer (&stem);
    }
}

/* Takes one field, and the separator after it. A field in quotes may hold separators. */
static char *
take_field (const char **line, char separator)
{
  GString *field = g_string_new (NULL);
  const char *at = *line + strspn (*line, " ");
  gboolean is_quoted = *at == '"';

  for (at += is_quoted; *at != '\0' && (is_quoted || *at != separator); at++)
    if (is_quoted && *at == '"' && at[1] != '"')
      is_quoted = FALSE;
    else
      g_string_append_c (field, *(at += is_quoted && *at == '"'));
  *line = at + (*at != '\0');
  return g_strstrip (g_string_free (field, FALSE));
}

/* A list is a table only if one of its first lines has a field "name" or "student". Without one, a
 * comma is part of a name, as in "Family, Given". */
static gboolean
find_column (const char *line, char *separator, int *column)
{
  for (const char *candidate = "\t;,"; *candidate != '\0'; candidate++)
    {
      const char *rest = line;

      if (strchr (line, *candidate) == NULL && candidate[1] != '\0')
        continue;
      for (int i = 0; *rest != '\0'; i++)
        {
          g_autofree char *field = take_field (&rest, *candidate);

          if (g_ascii_strcasecmp (field, "name") != 0 && g_ascii_strcasecmp (field, "student") != 0)
            continue;
          *separator = *candidate;
          *column = i;
          return TRUE;
        }
    }
  return FALSE;
}

static char *
take_name (const char *line, char separator, int column)
{
  g_autofree char *field = NULL;
  g_autoptr (GString) plain = NULL;
  char *name;

  for (int i = 0; i <= column; i++)
    {
      g_free (field);
      field = take_field (&line, separator);
    }
  plain = g_string_new (g_strdelimit (field, "\t", ' '));
  g_string_replace (plain, "\u00a0", " ", 0);
  name = g_utf8_normalize (g_strstrip (plain->str), -1, G_NORMALIZE_NFC);
  return name != NULL ? name : g_strdup ("");
}

static gboolean
check_name (const GPtrArray *students, const char *name, GError **error)
{
  if (*name == '\0')
    return grl_fail (error, GRL_ERROR_INPUT, _ ("this line has no name"));
  if (g_utf8_strlen (name, -1) > GRL_MAX_STUDENT_NAME)
    return grl_fail (error, GRL_ERROR_LIMIT, _ ("a name has at most %d characters"),
                     GRL_MAX_STUDENT_NAME);
  if (students->len == GRL_MAX_STUDENTS)
    return grl_fail (error, GRL_ERROR_LIMIT, _ ("a class has at most %d students"),
                     GRL_MAX_STUDENTS);
  return grl_class_list_find_name (students, name) == NULL
         || grl_fail (error, GRL_ERROR_INPUT,
                      _ ("“%s” is on the list twice; add something that tells the two apart"),
                      name);
}

/* A row must not pass for a name, nor half a row for a whole one. */
static gboolean
check_line (const char *line, char separator, GError **error)
{
  const char *comma = strchr (line, ',');
  int n_quotes = 0;

  for (const char *at = line; *at != '\0'; at++)
    n_quotes += *at == '"';
  if (separator != '\n')
    return n_quotes % 2 == 0
           || grl_fail (error, GRL_ERROR_INPUT, _ ("a quotation mark is not closed on this line"));
  return (strchr (line, ';') == NULL
          && (comma == NULL
              || (strchr (line, '@') == NULL && strpbrk (line, "0123456789") == NULL)))
         || grl_fail (error, GRL_ERROR_INPUT,
                      _ ("this looks like a table; head its column of names “name” or “student”"));
}

/* The number of the line that heads the table, or 0 for a plain list. */
static int
find_head (const char *text, char *separator, int *column)
{
  for (int number = 1; number <= MOST_TITLE_LINES && *text != '\0'; number++)
    {
      g_autofree char *line = g_strndup (text, strcspn (text, "\n"));

      text += strlen (line) + (text[strlen (line)] != '\0');
      if (find_column (line, separator, column))
        return number;
    }
  return 0;
}

GPtrArray *
grl_class_list_parse (const char *text, const char *path, GError **error)
{
  g_autoptr (GPtrArray) students = g_ptr_array_new_with_free_func (free_student);
  g_autoptr (GHashTable) stems = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  char separator = '\n';
  int column = 0, head = find_head (text, &separator, &column);

  for (int number = 1; *text != '\0'; number++)
    {
      g_autofree char *line = g_strndup (text, strcspn (text, "\n"));
      g_autofree char *name = NULL;
      GrlStudent student;

      text += strlen (line) + (text[strlen (line)] != '\0');
      if (line[strspn (line, " \t\r,;")] == '\0' || line[strspn (line, " \t")] == '#'
          || number <= head || g_str_has_prefix (line, "```"))
        continue;
      name = take_name (line, separator, column);
      if (!check_line (line, separator, error) || !check_name (students, name, error))
        {
          grl_locate_error (error, path, number);
          return NULL;
        }
      student = (GrlStudent){ g_strdup (name), make_stem (name, stems) };
      g_ptr_array_add (students, g_memdup2 (&student, sizeof student));
    }
  if (students->len > 0)
    return g_steal_pointer (&students);
  grl_fail_at (error, path, 1, _ ("the class list has no names"));
  return NULL;
}

GPtrArray *
grl_class_list_load (const char *path, GError **error)
{
  g_autofree char *text = grl_file_read_text (path, error);

  return text != NULL ? grl_class_list_parse (text, path, error) : NULL;
}

static char *
fence (const char *text)
{
  g_autofree char *words = make_words (text, G_MAXLONG), *folded = g_utf8_casefold (words, -1);

  return g_strconcat ("-", folded, "-", NULL);
}

const GrlStudent *
grl_class_list_find_in (const GPtrArray *students, const char *text)
{
  g_autofree char *file = fence (text);
  const GrlStudent *found = NULL;

  for (guint i = 0; students != NULL && i < students->len; i++)
    {
      const GrlStudent *student = students->pdata[i];
      g_autofree char *own = fence (student->stem);

      if (strstr (file, own) != NULL
          && (found == NULL || strlen (student->stem) > strlen (found->stem)))
        found = student;
    }
  return found;
}

const GrlStudent *
grl_class_list_find_name (const GPtrArray *students, const char *name)
{
  for (guint i = 0; i < students->len; i++)
    if (g_strcmp0 (((const GrlStudent *) students->pdata[i])->name, name) == 0)
      return students->pdata[i];
  return NULL;
}
