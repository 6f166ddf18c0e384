/* Variants of a lesson. They are made of its text, so that its goals and solution go along. Nothing
 * here knows whether a variant can be solved: whoever hands one out proves that. */
#include "teach/source.h"

#include "base/error.h"
#include "base/text.h"
#include "model/edit/draft.h"
#include "model/edit/edit.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define NAME "[A-Za-z]\\w*"
#define VALUE "[\\w./-]{1,32}"

enum
{
  MOST_VALUE = 100000000,
  USUAL_COLUMNS = 12,
  MOST_LEFT = 14, /* columns that are added on each side of a clip */
  MOST_RIGHT = 6,
  MOST_ROWS = 2 /* by which all in it moves up or down */
};

typedef struct
{
  GHashTable *values; /* texts, by name */
  GRand *rand;
} Variables;

static gboolean
refuse_variable (GError **error)
{
  return grl_fail (error, GRL_ERROR_INPUT, _ ("expected one of: %s"),
                   "NAME FIRST..LAST, NAME FIRST..LAST by STEP, NAME,… VALUE,… or VALUE,… or …");
}

static int
pick (const Variables *self, int n_choices)
{
  return self->rand != NULL ? g_rand_int_range (self->rand, 0, n_choices) : 0;
}

static gboolean
set_variable (Variables *self, const char *name, const char *value, GError **error)
{
  if (g_hash_table_size (self->values) == GRL_MAX_LESSON_VARIABLES)
    return grl_fail (error, GRL_ERROR_LIMIT, _ ("a lesson has at most %d variables"),
                     GRL_MAX_LESSON_VARIABLES);
  return g_hash_table_insert (self->values, g_strdup (name), g_strdup (value))
         || grl_fail (error, GRL_ERROR_INPUT, _ ("the variable %s is given twice"), name);
}

/* "10..35", or "10..35 by 5". */
static gboolean
read_range (Variables *self, const char *name, const char *range, GError **error)
{
  g_auto (GStrv) parts =
      g_regex_split_simple ("^(-?\\d+)\\.\\.(-?\\d+)(?:\\s+by\\s+(\\d+))?$", range, 0, 0);
  int first = 0, last = 0, step = 1;

  if (g_strv_length (parts) < 4 || strchr (name, ',') != NULL || !grl_parse_int (parts[1], &first)
      || !grl_parse_int (parts[2], &last) || (*parts[3] != '\0' && !grl_parse_int (parts[3], &step))
      || step < 1 || MAX (llabs (first), llabs (last)) > MOST_VALUE)
    return refuse_variable (error);
  first += (last < first ? -step : step) * pick (self, ABS (last - first) / step + 1);
  return set_variable (self, name, grl_number (first).text, error);
}

/* "30,50 or 45,60" for "dx,gap": values that belong together, or that are words. */
static gboolean
read_rows (Variables *self, const char *head, const char *list, GError **error)
{
  g_auto (GStrv) names = g_strsplit (head, ",", -1),
                 rows = g_regex_split_simple ("\\s+or\\s+", list, 0, 0);
  g_autofree char *pattern =
      g_strdup_printf ("^" VALUE "(," VALUE "){%u}$", g_strv_length (names) - 1);
  g_autoptr (GRegex) form = g_regex_new (pattern, 0, 0, NULL);
  g_auto (GStrv) values = NULL;

  if (form == NULL || g_strv_length (rows) < 2)
    return refuse_variable (error);
  for (char **row = rows; *row != NULL; row++)
    if (!g_regex_match (form, *row, 0, NULL))
      return refuse_variable (error);
  values = g_strsplit (rows[pick (self, (int) g_strv_length (rows))], ",", -1);
  for (int i = 0; names[i] != NULL; i++)
    if (!set_variable (self, names[i], values[i], error))
      return FALSE;
  return TRUE;
}

static gboolean
read_variable (gpointer data, const char *line, GError **error)
{
  g_autofree char *bare = grl_edit_strip_comment (line);
  g_auto (GStrv) parts =
      g_regex_split_simple ("^(" NAME "(?:," NAME "){0,31})\\s+(.+)$", bare, 0, 0);

  if (g_strv_length (parts) < 3)
    return refuse_variable (error);
  return (strstr (parts[2], "..") != NULL ? read_range : read_rows) (data, parts[1], parts[2],
                                                                     error);
}

static gboolean
read_operand (const Variables *self, const char **text, double *value, GError **error)
{
  gsize length = 0;
  g_autofree char *word = NULL;
  const char *known;

  *text += strspn (*text, " ");
  while (g_ascii_isalnum ((*text)[length]) || (*text)[length] == '_' || (*text)[length] == '.')
    length++;
  word = g_strndup (*text, length);
  *text += length + strspn (*text + length, " ");
  known = g_hash_table_lookup (self->values, word);
  return grl_parse_number (known != NULL ? known : word, value)
         || grl_fail (error, GRL_ERROR_INPUT, _ ("“%s” is neither a number nor a variable"),
                      known != NULL ? known : word);
}

/* A sum of products, up to and past its closing brace. */
static gboolean
evaluate (const Variables *self, const char **text, double *sum, GError **error)
{
  double product = 0;

  *sum = 0;
  for (char sign = **text == '-' ? *(*text)++ : '+'; sign != '}'; sign = *(*text)++)
    {
      double operand = 0;

      if (sign == '\0' || strchr ("+-*/", sign) == NULL)
        return grl_fail (error, GRL_ERROR_INPUT, _ ("expected one of: %s"), "+ - * / }");
      if (!read_operand (self, text, &operand, error))
        return FALSE;
      if (sign == '+' || sign == '-')
        *sum += product;
      product = sign == '*'   ? product * operand
                : sign == '/' ? product / operand
                : sign == '-' ? -operand
                              : operand;
    }
  *sum += product;
  return isfinite (*sum) || grl_fail (error, GRL_ERROR_INPUT, _ ("this sum has no value"));
}

/* The value of a variable that stands alone before the closing brace, and so may be a word. */
static const char *
take_lone_variable (const Variables *self, const char **text)
{
  gsize length = strcspn (*text, "}");
  g_autofree char *name = g_strndup (*text, length);
  const char *value = (*text)[length] == '}' ? g_hash_table_lookup (self->values, name) : NULL;

  *text += value != NULL ? length + 1 : 0;
  return value;
}

static char *
substitute (const Variables *self, const char *line, GError **error)
{
  g_autoptr (GString) result = g_string_new (NULL);

  while (*line != '\0')
    {
      const char *word;
      double value;

      if (*line++ != '{')
        g_string_append_c (result, line[-1]);
      else if ((word = take_lone_variable (self, &line)) != NULL)
        g_string_append (result, word);
      else if (evaluate (self, &line, &value, error))
        g_string_append (result, grl_number (value).text);
      else
        return NULL;
    }
  return g_string_free (g_steal_pointer (&result), FALSE);
}

static void
replace_line (GrlLessonSource *self, int i, char *line)
{
  g_free (self->lines[i]);
  self->lines[i] = line;
}

static gboolean
put_values (GrlLessonSource *self, GRand *rand, GError **error)
{
  g_autoptr (GHashTable) values = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  Variables variables = { values, rand };

  if (!grl_lesson_source_read (self, 0, GRL_HEADING_VARY, read_variable, &variables, error))
    return FALSE;
  for (int i = 0; self->lines[i] != NULL; i++)
    if (!grl_edit_is_blank (self->lines[i]))
      {
        char *line = substitute (&variables, self->lines[i], error);

        if (line == NULL)
          return grl_locate_error (error, self->path, i + 1);
        replace_line (self, i, line);
      }
  return TRUE;
}

typedef struct
{
  int n_cols, left, right, rows;
} Shift;

/* Metal that runs to an edge still does, since it has no line end there. */
static int
shift_column (const Shift *shift, int col, gboolean starts_run, gboolean ends_run)
{
  if (col < 0 || (col == 0 && starts_run))
    return col;
  return col + shift->left
         + (col >= shift->n_cols || (col == shift->n_cols - 1 && ends_run) ? shift->right : 0);
}

static gboolean
shift_place (const GMatchInfo *match, GString *result, gpointer data)
{
  const Shift *shift = data;
  g_autofree char *word = g_match_info_fetch (match, 1), *first = g_match_info_fetch (match, 2);
  g_autofree char *last = g_match_info_fetch (match, 3);
  gboolean is_row = g_ascii_tolower (*word) == 'r';
  int low = 0, high = 0;
  gboolean is_range = last != NULL && grl_parse_int (last, &high);

  grl_parse_int (first, &low);
  g_string_append_printf (result, "%s %d", word,
                          is_row ? low + shift->rows : shift_column (shift, low, is_range, FALSE));
  if (is_range)
    g_string_append_printf (result, "..%d",
                            is_row ? high + shift->rows : shift_column (shift, high, FALSE, TRUE));
  return FALSE;
}

/* The line of [grid] that starts with this word, or 0. */
static int
find_size (const GrlLessonSource *self, const char *word)
{
  GrlLineRange range = grl_lesson_source_find (self, 0, GRL_HEADING_GRID);
  int found = 0;

  for (int i = range.first; i < range.end; i++)
    if (g_ascii_strncasecmp (self->lines[i], word, strlen (word)) == 0)
      found = i;
  return found;
}

static void
move_about (GrlLessonSource *self, GRand *rand)
{
  g_autoptr (GRegex) place =
      g_regex_new ("\\b(rows?|cols?|columns?)\\s+(-?\\d{1,8})(?:\\.\\.(-?\\d{1,8}))?\\b",
                   G_REGEX_CASELESS, 0, NULL);
  GrlLineRange grid = grl_lesson_source_find (self, 0, GRL_HEADING_GRID);
  int columns = find_size (self, "columns");
  Shift shift = { USUAL_COLUMNS };

  if (columns > 0)
    shift.n_cols = (int) g_ascii_strtoll (self->lines[columns] + strlen ("columns"), NULL, 10);
  shift.left = g_rand_int_range (rand, 0, MOST_LEFT + 1);
  shift.right = g_rand_int_range (rand, 0, MOST_RIGHT + 1);
  shift.rows = g_rand_int_range (rand, -MOST_ROWS, MOST_ROWS + 1);

  /* A cell spans from rail to rail, and so cannot move by a row. */
  for (int i = 0; self->lines[i] != NULL; i++)
    if (strstr (self->lines[i], "add cell") != NULL)
      shift.rows = 0;
  for (int i = 0; self->lines[i] != NULL; i++)
    if (i < grid.first || i >= grid.end)
      replace_line (
          self, i,
          g_regex_replace_eval (place, self->lines[i], -1, 0, 0, shift_place, &shift, NULL));

  /* Without a line for the width, one is added at the end; the last such line counts. */
  if (columns == 0)
    {
      GrlLineRange *range = &self->sections[0][GRL_HEADING_GRID];
      int n_lines = (int) g_strv_length (self->lines), n_old = MAX (range->end - range->first, 0);

      self->lines = g_renew (char *, self->lines, n_lines + n_old + 2);
      for (int i = 0; i < n_old; i++)
        self->lines[n_lines + i] = g_strdup (self->lines[range->first + i]);
      columns = n_lines + n_old;
      self->lines[columns] = self->lines[columns + 1] = NULL;
      *range = (GrlLineRange){ n_lines, columns + 1 };
    }
  replace_line (self, columns,
                g_strdup_printf ("columns %d", shift.n_cols + shift.left + shift.right));
}

gboolean
grl_lesson_source_vary (GrlLessonSource *self, GRand *rand, GError **error)
{
  if (grl_lesson_source_find (self, 0, GRL_HEADING_VARY).end > 0)
    return put_values (self, rand, error);
  if (rand == NULL)
    return TRUE;
  if (find_size (self, "file") > 0 || grl_lesson_source_find (self, 0, GRL_HEADING_DESIGN).end > 0)
    return grl_fail_at (error, self->path, 1,
                        _ ("to have variants, a lesson that starts from files needs a section %s"),
                        "[vary]");
  move_about (self, rand);
  return TRUE;
}
