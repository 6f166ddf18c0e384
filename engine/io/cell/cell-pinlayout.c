/* The .pinLayout input of Park's cell generator and of SMTCell. Its headers repeat what an
 * architecture says, and its NetInfo what PinInfo says, so those serve only as checks. */
#include "base/error.h"
#include "base/text.h"
#include "io/cell/netlist-file.h"
#include "io/format.h"

#include <glib/gi18n-lib.h>

#define MAX_NETS (4 * GRL_MAX_TRANSISTORS)

typedef struct
{
  GrlNetlist *cell;
  GHashTable *port_names; /* by signal; nets go by their IDs until the end */
  int n_listed_nets;
} Reader;

typedef struct
{
  const char *name;
  guint n_words;
  gboolean (*read) (Reader *self, char **words, GError **error);
} Section;

static GrlTransistor *
find_transistor (Reader *self, const char *name, GError **error)
{
  int index = grl_netlist_find_transistor (self->cell, name);

  if (index != GRL_NONE)
    return grl_netlist_transistor (self->cell, index);
  grl_fail (error, GRL_ERROR_INPUT, _ ("InstanceInfo has no transistor %s"), name);
  return NULL;
}

static GrlSignal *
find_net (Reader *self, const char *id, GError **error)
{
  int index = grl_netlist_find_signal (self->cell, id);

  if (index != GRL_NONE)
    return grl_netlist_signal (self->cell, index);
  grl_fail (error, GRL_ERROR_INPUT, _ ("no pin is on net %s"), id);
  return NULL;
}

static gboolean
read_instance (Reader *self, char **words, GError **error)
{
  GrlTransistor transistor = { .source = GRL_NONE, .gate = GRL_NONE, .drain = GRL_NONE };
  gboolean is_p = g_ascii_strcasecmp (words[1], "PMOS") == 0;

  transistor.type = is_p ? GRL_PMOS : GRL_NMOS;
  if ((!is_p && g_ascii_strcasecmp (words[1], "NMOS") != 0)
      || !grl_parse_int (words[2], &transistor.fins))
    return grl_fail (error, GRL_ERROR_INPUT, _ ("expected PMOS or NMOS, and a number of fins"));
  return grl_netlist_add_transistor (self->cell, words[0], transistor, error);
}

static gboolean
read_port (Reader *self, int signal, const char *name, const char *direction, GError **error)
{
  GrlSignalKind *kind = &grl_netlist_signal (self->cell, signal)->kind;

  if (direction == NULL || direction[1] != '\0' || strchr ("IOPiop", direction[0]) == NULL)
    return grl_fail (error, GRL_ERROR_INPUT, _ ("a port ends with I, O or P"));
  if (g_ascii_toupper (direction[0]) == 'P')
    *kind = grl_supply_kind (name) == GRL_SIGNAL_GROUND ? GRL_SIGNAL_GROUND : GRL_SIGNAL_POWER;
  else
    *kind = g_ascii_toupper (direction[0]) == 'I' ? GRL_SIGNAL_INPUT : GRL_SIGNAL_OUTPUT;
  g_hash_table_insert (self->port_names, GINT_TO_POINTER (signal), g_strdup (name));
  return TRUE;
}

static gboolean
read_pin (Reader *self, char **words, GError **error)
{
  int signal = grl_netlist_name_signal (self->cell, words[1]);
  char letter = words[3][1] == '\0' ? g_ascii_toupper (words[3][0]) : '?';
  GrlTransistor *transistor;
  int *terminal;

  if (signal >= MAX_NETS)
    return grl_fail (error, GRL_ERROR_LIMIT, _ ("a cell has at most %d nets"), MAX_NETS);
  if (g_ascii_strcasecmp (words[2], "ext") == 0)
    return read_port (self, signal, words[3], words[6], error);
  if ((transistor = find_transistor (self, words[2], error)) == NULL)
    return FALSE;
  if (strchr ("SGD", letter) == NULL)
    return grl_fail (error, GRL_ERROR_INPUT, _ ("a transistor's pin is S, G or D, not %s"),
                     words[3]);
  terminal = letter == 'S'   ? &transistor->source
             : letter == 'G' ? &transistor->gate
                             : &transistor->drain;
  if (*terminal != GRL_NONE)
    return grl_fail (error, GRL_ERROR_INPUT, _ ("transistor %s has a pin %s already"), words[2],
                     words[3]);
  *terminal = signal;
  return TRUE;
}

static gboolean
read_net (Reader *self, char **words, GError **error)
{
  self->n_listed_nets++;
  return find_net (self, words[0], error) != NULL;
}

static gboolean
read_partition (Reader *self, char **words, GError **error)
{
  GrlTransistor *transistor = find_transistor (self, words[0], error);
  int group;

  if (transistor == NULL)
    return FALSE;
  if (!grl_parse_int (words[2], &group) || group < 0 || group > GRL_MAX_TRANSISTORS)
    return grl_fail (error, GRL_ERROR_INPUT, _ ("a partition is a number from 0 to %d, not %s"),
                     GRL_MAX_TRANSISTORS, words[2]);
  transistor->partition = group + 1;
  return TRUE;
}

static gboolean
read_special_net (Reader *self, char **words, GError **error)
{
  GrlSignal *signal = find_net (self, words[0], error);

  if (signal != NULL)
    signal->crosstalk = TRUE;
  return signal != NULL;
}

static gboolean
read_crossover (Reader *self, char **words, GError **error)
{
  GrlTransistor *transistor = find_transistor (self, words[0], error);

  if (transistor != NULL)
    transistor->crossover = TRUE;
  return transistor != NULL;
}

static const Section sections[] = {
  { "===InstanceInfo===", 3, read_instance },
  { "===PinInfo===", 6, read_pin },
  { "===NetInfo===", 3, read_net },
  { "===PartitionInfo===", 3, read_partition },
  { "===SpecialNetInfo===", 1, read_special_net },
  { "===SDBCellInfo===", 1, read_crossover },
};

gboolean
grl_cell_pinlayout_recognise (const char *text)
{
  return strcasestr (text, sections[0].name) != NULL;
}

/* `words` ends with NULL, and has lost its tag. */
static gboolean
read_record (Reader *self, char **words, const Section **section, GError **error)
{
  static const char *const titles[] = { "instid", "pinid", "netid", NULL };
  g_autofree char *first = g_ascii_strdown (words[0], -1);

  if (g_str_has_prefix (first, "==="))
    {
      *section = NULL;
      for (guint i = 0; i < G_N_ELEMENTS (sections); i++)
        if (g_ascii_strcasecmp (first, sections[i].name) == 0)
          *section = &sections[i];
      return TRUE;
    }
  if (*section == NULL || g_strv_contains (titles, first))
    return TRUE;
  if (g_strv_length (words) < (*section)->n_words)
    return grl_fail (error, GRL_ERROR_INPUT, _ ("expected %u fields; is the file cut short?"),
                     (*section)->n_words);
  return (*section)->read (self, words, error);
}

static void
rename_to (char **name, const char *text)
{
  g_free (*name);
  *name = g_strdup (text);
}

static void
read_header (Reader *self, char **words)
{
  for (; words[0] != NULL; words++)
    if (g_str_equal (words[0], "DesignName") && g_strcmp0 (words[1], "=") == 0 && words[2] != NULL)
      rename_to (&self->cell->name, words[2]);
}

static gboolean
finish (Reader *self, GError **error)
{
  GrlNetlist *cell = self->cell;

  for (int i = 0; i < grl_netlist_n_transistors (cell); i++)
    if (grl_transistor_is_on (grl_netlist_transistor (cell, i), GRL_NONE))
      return grl_fail (error, GRL_ERROR_INPUT, _ ("transistor %s lacks one of its pins S, G and D"),
                       grl_netlist_transistor (cell, i)->name);
  if (grl_netlist_n_transistors (cell) == 0)
    return grl_fail (error, GRL_ERROR_INPUT, _ ("cell %s has no transistors"), cell->name);
  if (self->n_listed_nets != grl_netlist_n_signals (cell))
    return grl_fail (error, GRL_ERROR_INPUT,
                     _ ("NetInfo lists %d nets, and PinInfo %d; is the file cut short?"),
                     self->n_listed_nets, grl_netlist_n_signals (cell));
  for (int i = 0; i < grl_netlist_n_signals (cell); i++)
    {
      const char *name = g_hash_table_lookup (self->port_names, GINT_TO_POINTER (i));

      if (name != NULL && grl_netlist_find_signal (cell, name) == GRL_NONE)
        rename_to (&grl_netlist_signal (cell, i)->name, name);
    }
  return TRUE;
}

gboolean
grl_cell_pinlayout_read (const char *text, const char *path, GPtrArray *library, GError **error)
{
  g_autoptr (GHashTable) port_names = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  g_autofree char *stem = grl_path_stem (path);
  g_autofree char *copy = g_strdup (text);
  Reader self = { grl_netlist_new (stem), port_names };
  const Section *section = NULL;
  int number = 0;

  g_ptr_array_add (library, self.cell);
  for (char *rest = copy; rest != NULL && *rest != '\0';)
    {
      g_autoptr (GPtrArray) words = grl_netlist_split_line (strsep (&rest, "\n"));
      const char *tag = words->len > 1 ? words->pdata[0] : "";

      number++;
      g_ptr_array_add (words, NULL);
      if (g_ascii_strcasecmp (tag, "a") == 0)
        read_header (&self, (char **) words->pdata + 1);
      else if (g_ascii_strcasecmp (tag, "i") == 0
               && !read_record (&self, (char **) words->pdata + 1, &section, error))
        return grl_locate_error (error, path, number);
    }
  return finish (&self, error) || grl_locate_error (error, path, number);
}
