/* The subcircuits of a SPICE or CDL file. */
#include "base/error.h"
#include "base/text.h"
#include "io/cell/netlist-file.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* For a transistor that gives a width and no fins: that of ASAP7. */
#define METRES_PER_FIN 27e-9
#define MAX_PORTS 256
#define BLANKS " \t\f"

typedef struct
{
  const char *path;
  GPtrArray *library;
  GHashTable *names; /* of the cells so far, in lower case */
  int line;
  GrlNetlist *cell; /* the one that is open */
  int cell_line;
} Reader;

gboolean
grl_spice_recognise (const char *text)
{
  for (const char *line = text; *line != '\0'; line += *line == '\n')
    {
      line += strspn (line, BLANKS);
      if (g_ascii_strncasecmp (line, ".subckt", strlen (".subckt")) == 0)
        return TRUE;
      line += strcspn (line, "\n");
    }
  return FALSE;
}

static gboolean
is_word (const GPtrArray *words, guint i, const char *word)
{
  return i < words->len && g_ascii_strcasecmp (words->pdata[i], word) == 0;
}

/* A number with SPICE's scale factors, after which any letters are a unit. */
static gboolean
parse_quantity (const char *text, double *value)
{
  static const char letters[] = "afpnumk";
  static const double scales[] = { 1e-18, 1e-15, 1e-12, 1e-9, 1e-6, 1e-3, 1e3 };
  char *end;
  const char *letter;

  *value = g_ascii_strtod (text, &end);
  if (end == text || !isfinite (*value))
    return FALSE;
  letter = *end != '\0' ? strchr (letters, g_ascii_tolower (*end)) : NULL;
  if (letter != NULL)
    *value *= scales[letter - letters];
  while (g_ascii_isalpha (*end))
    end++;
  return *end == '\0';
}

/* Leaves `value` as it is if the parameter is not there. */
static gboolean
find_parameter (const GPtrArray *words, const char *name, double *value, GError **error)
{
  size_t length = strlen (name);

  for (guint i = 1; i < words->len; i++)
    {
      const char *word = words->pdata[i];

      if (g_ascii_strncasecmp (word, name, length) == 0 && word[length] == '='
          && (!parse_quantity (word + length + 1, value) || *value <= 0))
        return grl_fail (error, GRL_ERROR_INPUT, _ ("“%s” does not give a positive number"), word);
    }
  return TRUE;
}

static gboolean
count_fins (const GPtrArray *words, int *fins, GError **error)
{
  double nfin = 0, width = 0, fingers = 1, multiplier = 1, total;

  if (!find_parameter (words, "nfin", &nfin, error)
      || !find_parameter (words, "nf", &fingers, error)
      || !find_parameter (words, "m", &multiplier, error)
      || (nfin == 0 && !find_parameter (words, "w", &width, error)))
    return FALSE;
  total = multiplier * (nfin > 0 ? nfin * fingers : width / METRES_PER_FIN);
  if (total == 0 || fabs (total - round (total)) > 1e-3)
    return grl_fail (error, GRL_ERROR_INPUT,
                     _ ("transistor %s has no whole number of fins; give it nfin=N"),
                     (char *) words->pdata[0]);
  *fins = (int) MIN (round (total), GRL_MAX_FINS + 1);
  return TRUE;
}

static gboolean
find_type (const char *model, GrlMosType *type)
{
  g_autofree char *name = g_ascii_strdown (model, -1);
  gboolean is_p = strstr (name, "pmos") || strstr (name, "pfet") || strstr (name, "pch");
  gboolean is_n = strstr (name, "nmos") || strstr (name, "nfet") || strstr (name, "nch");

  if (is_p == is_n)
    {
      is_p = name[0] == 'p';
      is_n = name[0] == 'n';
    }
  *type = is_p ? GRL_PMOS : GRL_NMOS;
  return is_p != is_n;
}

/* NAME drain gate source [bulk] MODEL [parameter=value…] */
static gboolean
read_transistor (GrlNetlist *cell, const GPtrArray *words, GError **error)
{
  char **word = (char **) words->pdata;
  GrlTransistor transistor = { 0 };
  guint n_plain = 1;

  while (n_plain < words->len && strchr (word[n_plain], '=') == NULL)
    n_plain++;
  if (strchr ("mMxX", word[0][0]) == NULL
      || (g_ascii_tolower (word[0][0]) == 'x' && n_plain == words->len))
    return grl_fail (error, GRL_ERROR_INPUT,
                     _ ("%s is not a transistor; a cell must be a flat netlist of them"), word[0]);
  if (n_plain != 5 && n_plain != 6)
    return grl_fail (error, GRL_ERROR_INPUT,
                     _ ("expected a drain, gate, source, bulk and model after %s"), word[0]);
  if (!find_type (word[n_plain - 1], &transistor.type))
    return grl_fail (error, GRL_ERROR_INPUT, _ ("the name of model %s says neither PMOS nor NMOS"),
                     word[n_plain - 1]);
  if (!count_fins (words, &transistor.fins, error))
    return FALSE;
  transistor.drain = grl_netlist_name_signal (cell, word[1]);
  transistor.gate = grl_netlist_name_signal (cell, word[2]);
  transistor.source = grl_netlist_name_signal (cell, word[3]);
  if (n_plain == 6)
    {
      int bulk = grl_netlist_name_signal (cell, word[4]);

      /* A bulk that is tied to the transistor's own source says nothing about that net. */
      if (bulk != transistor.source || grl_netlist_signal (cell, bulk)->kind != GRL_SIGNAL_INNER)
        grl_netlist_signal (cell, bulk)->kind =
            transistor.type == GRL_PMOS ? GRL_SIGNAL_POWER : GRL_SIGNAL_GROUND;
    }
  return grl_netlist_add_transistor (cell, word[0], transistor, error);
}

static gboolean
open_cell (Reader *self, const GPtrArray *words, GError **error)
{
  if (self->cell != NULL)
    return grl_fail_at (error, self->path, self->line, _ ("cell %s, from line %d, has no .ENDS"),
                        self->cell->name, self->cell_line);
  if (words->len < 2 || words->len > MAX_PORTS)
    return grl_fail_at (error, self->path, self->line,
                        _ ("expected a name and fewer than %d ports after .SUBCKT"), MAX_PORTS);
  if (!g_hash_table_add (self->names, g_ascii_strdown (words->pdata[1], -1)))
    return grl_fail_at (error, self->path, self->line, _ ("cell %s is defined twice"),
                        (char *) words->pdata[1]);
  self->cell = grl_netlist_new (words->pdata[1]);
  self->cell_line = self->line;
  g_ptr_array_add (self->library, self->cell);
  for (guint i = 2;
       i < words->len && !strchr (words->pdata[i], '=') && !is_word (words, i, "params:"); i++)
    if (!is_word (words, i, "/"))
      {
        int port = grl_netlist_name_signal (self->cell, words->pdata[i]);

        grl_netlist_signal (self->cell, port)->kind = GRL_SIGNAL_INPUT;
      }
  return TRUE;
}

static void
close_cell (Reader *self)
{
  GrlNetlist *cell = g_steal_pointer (&self->cell);

  for (int i = 0; i < grl_netlist_n_signals (cell); i++)
    if (grl_supply_kind (grl_netlist_signal (cell, i)->name) != GRL_SIGNAL_INNER)
      grl_netlist_signal (cell, i)->kind = grl_supply_kind (grl_netlist_signal (cell, i)->name);
  for (int i = 0; i < grl_netlist_n_transistors (cell); i++)
    {
      const GrlTransistor *transistor = grl_netlist_transistor (cell, i);
      int ends[] = { transistor->source, transistor->drain };

      for (guint end = 0; end < G_N_ELEMENTS (ends); end++)
        if (grl_netlist_signal (cell, ends[end])->kind == GRL_SIGNAL_INPUT)
          grl_netlist_signal (cell, ends[end])->kind = GRL_SIGNAL_OUTPUT;
    }
  if (cell->fault == NULL && grl_netlist_n_transistors (cell) == 0)
    {
      g_autoptr (GError) error = NULL;

      grl_fail_at (&error, self->path, self->cell_line, _ ("cell %s has no transistors"),
                   cell->name);
      cell->fault = g_strdup (error->message);
    }
  grl_netlist_mark_crossovers (cell);
}

static gboolean
read_statement (Reader *self, char *statement, GError **error)
{
  g_autoptr (GPtrArray) words = grl_netlist_split_line (statement);
  g_autoptr (GError) fault = NULL;

  if (is_word (words, 0, ".subckt"))
    return open_cell (self, words, error);
  if (is_word (words, 0, ".ends") && self->cell == NULL)
    return grl_fail_at (error, self->path, self->line, _ ("there is no .SUBCKT for this .ENDS"));
  if (is_word (words, 0, ".ends"))
    close_cell (self);
  else if (self->cell != NULL && self->cell->fault == NULL && words->len > 0
           && *(char *) words->pdata[0] != '.' && !read_transistor (self->cell, words, &fault))
    {
      grl_locate_error (&fault, self->path, self->line);
      self->cell->fault = g_strdup (fault->message);
    }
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

gboolean
grl_spice_read (const char *text, const char *path, GPtrArray *library, GError **error)
{
  g_autoptr (GHashTable) names = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GString) statement = g_string_new (NULL);
  Reader self = { path, library, names };
  int number = 1;

  for (const char *line = text; *line != '\0'; line += *line == '\n', number++)
    {
      line += strspn (line, BLANKS);
      if (*line == '+')
        append_line (statement, line + 1);
      else if (*line != '*' && *line != '\n')
        {
          if (!read_statement (&self, statement->str, error))
            return FALSE;
          append_line (g_string_truncate (statement, 0), line);
          self.line = number;
        }
      line += strcspn (line, "\n");
    }
  if (!read_statement (&self, statement->str, error))
    return FALSE;
  if (self.cell != NULL)
    return grl_fail_at (error, path, self.cell_line,
                        _ ("cell %s has no .ENDS; is the file cut short?"), self.cell->name);
  return library->len > 0 || grl_fail_at (error, path, 1, _ ("there is no .SUBCKT in this file"));
}
