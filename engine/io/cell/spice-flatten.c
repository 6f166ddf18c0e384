#include "io/cell/spice-flatten.h"

#include "base/error.h"
#include "base/ints.h"
#include "io/cell/netlist-file.h"
#include "io/cell/spice-value.h"

#include <glib/gi18n-lib.h>

#define MAX_PORTS 254
#define MAX_DEPTH 32
#define MAX_ELEMENTS 10000        /* of a cell, with those of the cells that it calls */
#define MAX_CALLED_WORDS 10000000 /* of a file: the words of a called cell count for each call */
#define MAX_NAME 1024

/* No transistor is a millimetre wide, so a greater length is in microns, as CDL has it. */
#define LONGEST_IN_METRES 1e-3

typedef struct
{
  GrlFlatCell *cell;
  GHashTable *numbers; /* from the name of a net to 1 more than its index */
  GArray *scopes;      /* for each net, how much of its name is the path of its call */
  const char *clash;   /* a name that two different nets have come by */
  int n_elements;
  gint64 *n_steps;
} Flattener;

typedef struct
{
  GrlSpiceScope scope;
  const char *prefix; /* of the names in it: "X1/X2/" */
  GHashTable *ports;  /* like `numbers`, or NULL at the top */
  double copies;
  int depth;
} Instance;

static gboolean expand (Flattener *self, const Instance *instance, GError **error);

static gboolean
is_global (const GrlSpiceSource *source, const char *net)
{
  return grl_spice_source_is_global (source, net) || grl_supply_kind (net) != GRL_SIGNAL_INNER;
}

/* `name` is the end of `key`. */
static int
find_net (Flattener *self, GHashTable *numbers, const char *key, const char *name)
{
  gpointer spelt, number;

  if (numbers == NULL || !g_hash_table_lookup_extended (numbers, key, &spelt, &number))
    return GRL_NONE;
  if (!g_str_has_suffix (spelt, name) && grl_supply_kind (name) == GRL_SIGNAL_INNER)
    self->cell->respelt = name;
  return GPOINTER_TO_INT (number) - 1;
}

static int
name_net (Flattener *self, const Instance *instance, const char *name)
{
  const char *prefix = is_global (instance->scope.source, name) ? "" : instance->prefix;
  g_autofree char *whole = g_strconcat (prefix, name, NULL);
  int scope = (int) strlen (prefix), known = find_net (self, instance->ports, name, name);

  if (known == GRL_NONE && (known = find_net (self, self->numbers, whole, name)) != GRL_NONE
      && grl_ints_at (self->scopes, known) != scope)
    self->clash = self->cell->nets->pdata[known];
  if (known != GRL_NONE)
    return known;
  grl_ints_add (self->scopes, scope);
  g_hash_table_insert (self->numbers, whole, GINT_TO_POINTER (self->cell->nets->len + 1));
  g_ptr_array_add (self->cell->nets, g_steal_pointer (&whole));
  return (int) self->cell->nets->len - 1;
}

static void
join_nets (Flattener *self, int a, int b)
{
  grl_ints_add (self->cell->joins, a);
  grl_ints_add (self->cell->joins, b);
}

/* Leaves `value` as it is if the parameter is not there. */
static gboolean
find_parameter (const Instance *instance, const GrlSpiceStatement *statement, const char *name,
                double *value, GError **error)
{
  const char *text = grl_spice_statement_find (statement, name);
  g_autoptr (GError) cause = NULL;

  if (text == NULL || (grl_spice_evaluate (&instance->scope, text, value, &cause) && *value > 0))
    return TRUE;
  if (cause != NULL)
    return grl_fail (error, GRL_ERROR_INPUT,
                     _ ("%s, so “%s=%.60s” does not give a positive number"), cause->message, name,
                     text);
  return grl_fail (error, GRL_ERROR_INPUT, _ ("“%s=%.60s” does not give a positive number"), name,
                   text);
}

static gboolean
find_length (const Instance *instance, const GrlSpiceStatement *statement, const char *name,
             double *metres, GError **error)
{
  const GrlSpiceSource *source = instance->scope.source;
  double scale = 1;

  if (!find_parameter (instance, statement, name, metres, error))
    return FALSE;
  if (source->scale != NULL
      && (!grl_spice_evaluate (&(GrlSpiceScope){ source }, source->scale, &scale, NULL)
          || scale <= 0))
    return grl_fail (error, GRL_ERROR_INPUT, _ ("“%s=%.60s” does not give a positive number"),
                     "scale", source->scale);
  *metres *= scale;
  if (*metres >= LONGEST_IN_METRES)
    *metres *= 1e-6;
  return TRUE;
}

/* Whether the word is the name of a size, with or without a value. */
static gboolean
is_size (const char *word)
{
  static const char *const sizes[] = { "w", "nfin", "nf",    "ng", "fingers",
                                       "m", "mult", "multi", NULL };
  g_autofree char *name = g_ascii_strdown (word, (gssize) strcspn (word, "="));

  return g_strv_contains (sizes, name);
}

/* As in "w=54 n", "w=0,5u" or "m 2", which would give another size than was meant. */
static gboolean
check_stray_words (const GrlSpiceStatement *statement, GError **error)
{
  const char **words = statement->words;

  for (guint i = statement->n_plain + 1; i < statement->n_words; i++)
    if (strchr (words[i], '=') == NULL && g_ascii_strcasecmp (words[i], "off") != 0
        && (is_size (words[i]) || is_size (words[i - 1])))
      return grl_fail (error, GRL_ERROR_INPUT, _ ("expected NAME=VALUE after “%.60s”, not “%.60s”"),
                       words[i - 1], words[i]);
  return TRUE;
}

static gboolean
find_sizes (const Instance *instance, GrlSpiceDevice *device, GError **error)
{
  const GrlSpiceStatement *statement = device->statement;
  double m = 1, mult = 1;

  device->fingers = 1;
  if (!check_stray_words (statement, error)
      || !find_parameter (instance, statement, "nfin", &device->nfin, error)
      || !find_parameter (instance, statement, "fingers", &device->fingers, error)
      || !find_parameter (instance, statement, "ng", &device->fingers, error)
      || !find_parameter (instance, statement, "nf", &device->fingers, error)
      || !find_parameter (instance, statement, "m", &m, error)
      || !find_parameter (instance, statement, "multi", &mult, error)
      || !find_parameter (instance, statement, "mult", &mult, error))
    return FALSE;
  /* Schematic editors repeat m as mult, for the model's mismatch. */
  device->copies = instance->copies * (m == mult ? m : m * mult);
  if (device->nfin > 0)
    return TRUE;
  /* The length only tells a planar transistor from a finFET, so a bad one does no harm. */
  if (!find_length (instance, statement, "l", &device->length, NULL))
    device->length = 0;
  return find_length (instance, statement, "w", &device->width, error);
}

/* `by_initial` also takes a name that only begins with P or N. */
static gboolean
find_type (const GrlSpiceSource *source, const char *model, gboolean by_initial, GrlMosType *type)
{
  const char *kind = g_hash_table_lookup (source->models, model);
  g_autofree char *name = g_ascii_strdown (kind != NULL ? kind : model, -1);
  gboolean is_p = strstr (name, "pmos") || strstr (name, "pfet") || strstr (name, "pch");
  gboolean is_n = strstr (name, "nmos") || strstr (name, "nfet") || strstr (name, "nch");

  if (is_p == is_n && by_initial)
    {
      is_p = name[0] == 'p';
      is_n = name[0] == 'n';
    }
  *type = is_p ? GRL_PMOS : GRL_NMOS;
  return is_p != is_n;
}

/* NAME drain gate source [bulk] MODEL [parameter=value…] */
static gboolean
add_transistor (Flattener *self, const Instance *instance, const GrlSpiceStatement *statement,
                GError **error)
{
  const char **words = statement->words;
  GrlSpiceDevice device = { statement, .nets[GRL_SPICE_BULK] = GRL_NONE };
  /* A call with three nets and a width may be a resistor, of a model such as ppoly or nwell. */
  gboolean by_initial = g_ascii_tolower (words[0][0]) == 'm' || statement->n_plain == 6;

  if (statement->n_plain != 5 && statement->n_plain != 6)
    return grl_fail (error, GRL_ERROR_INPUT,
                     _ ("expected a drain, gate, source, bulk and model after %s"), words[0]);
  if (!find_type (instance->scope.source, words[statement->n_plain - 1], by_initial, &device.type))
    return grl_fail (
        error, GRL_ERROR_INPUT,
        _ ("the name of model %s says neither PMOS nor NMOS; give its type with .MODEL"),
        words[statement->n_plain - 1]);
  device.is_guessed = g_ascii_tolower (words[0][0]) == 'x'
                      && !find_type (instance->scope.source, words[statement->n_plain - 1], FALSE,
                                     &(GrlMosType){ 0 });
  if (self->cell->devices->len == GRL_MAX_TRANSISTORS)
    return grl_fail (error, GRL_ERROR_LIMIT, _ ("a cell has at most %d transistors"),
                     GRL_MAX_TRANSISTORS);
  if (!find_sizes (instance, &device, error))
    return FALSE;
  for (guint i = 1; i + 1 < statement->n_plain; i++)
    device.nets[i - 1] = name_net (self, instance, words[i]);
  device.name = g_strconcat (instance->prefix, words[0], NULL);
  g_array_append_val (self->cell->devices, device);
  return TRUE;
}

static gboolean
is_inside (const GrlSpiceScope *scope, const GrlSubcircuit *subcircuit)
{
  return scope->subcircuit == subcircuit
         || (scope->caller != NULL && is_inside (scope->caller, subcircuit));
}

static gboolean
check_no_range (const GrlSpiceStatement *statement, GError **error)
{
  const char *range = grl_spice_statement_find_range (statement);

  return range == NULL || grl_spice_statement_is (statement, ".pininfo")
         || grl_fail_at (error, statement->path, statement->line,
                         _ ("%s is a range, which is not expanded; list its members"), range);
}

static gboolean
check_ports (const GrlSubcircuit *subcircuit, GError **error)
{
  const GrlSpiceStatement *head = subcircuit->head;

  if (head->n_plain - 2 > MAX_PORTS)
    return grl_fail_at (error, head->path, head->line, _ ("cell %s has more than %d ports"),
                        head->words[1], MAX_PORTS);
  if (subcircuit->twin != NULL)
    return grl_fail_at (error, head->path, head->line,
                        _ ("port %s differs from another only in letter case, which SPICE "
                           "ignores; rename one"),
                        subcircuit->twin);
  return check_no_range (head, error);
}

static gboolean
names_pins (const GrlSpiceStatement *call)
{
  return call->first_pin < call->n_words;
}

/* Each port once, but for those that are global, and nothing else. */
static gboolean
check_pins (const GrlSpiceSource *source, const GrlSpiceStatement *call,
            const GrlSpiceStatement *head, GError **error)
{
  guint n_given = call->n_plain - 2 + call->n_words - call->first_pin, n_named = 0;

  for (guint i = 2; i < head->n_plain && n_given <= MAX_PORTS; i++)
    if (grl_spice_statement_find_pin (call, head->words[i]) != NULL)
      n_named++;
    else if (!is_global (source, head->words[i]))
      return grl_fail (error, GRL_ERROR_INPUT, _ ("%s gives no net for port %s of cell %s"),
                       call->words[0], head->words[i], head->words[1]);
  return n_named == n_given
         || grl_fail (error, GRL_ERROR_INPUT, _ ("%s names more nets than cell %s has ports for"),
                      call->words[0], head->words[1]);
}

static gboolean
check_call (const Instance *instance, const GrlSpiceStatement *call, const GrlSubcircuit *callee,
            GError **error)
{
  const char *name = callee->head->words[1];

  if (is_inside (&instance->scope, callee))
    return grl_fail (error, GRL_ERROR_INPUT, _ ("cell %s calls itself, by way of %s"), name,
                     call->words[0]);
  if (names_pins (call) && !check_pins (instance->scope.source, call, callee->head, error))
    return FALSE;
  if (!names_pins (call) && call->n_plain != callee->head->n_plain)
    return grl_fail (error, GRL_ERROR_INPUT, _ ("%s names %d nets, but cell %s has %d ports"),
                     call->words[0], (int) call->n_plain - 2, name,
                     (int) callee->head->n_plain - 2);
  if (instance->depth == MAX_DEPTH
      || strlen (instance->prefix) + strlen (call->words[0]) > MAX_NAME)
    return grl_fail (error, GRL_ERROR_LIMIT,
                     _ ("cells are nested at most %d deep, in a path of at most %d characters"),
                     MAX_DEPTH, MAX_NAME);
  return TRUE;
}

/* NAME net… CELL [parameter=value…], or NAME CELL $PINS port=net…. An error has its place. */
static gboolean
add_call (Flattener *self, const Instance *instance, const GrlSpiceStatement *call,
          const GrlSubcircuit *callee, GError **error)
{
  g_autofree char *prefix = g_strconcat (instance->prefix, call->words[0], "/", NULL);
  g_autoptr (GHashTable) ports = grl_spice_table_new (NULL);
  Instance inner = { { instance->scope.source, callee, call, &instance->scope },
                     prefix,
                     ports,
                     1,
                     instance->depth + 1 };

  if (!check_ports (callee, error))
    return FALSE;
  /* A cell with a parameter m of its own applies it itself. */
  if (!check_call (instance, call, callee, error)
      || (!g_hash_table_contains (callee->parameters, "m")
          && !find_parameter (instance, call, "m", &inner.copies, error)))
    return grl_locate_error (error, call->path, call->line);
  inner.copies *= instance->copies;
  for (guint i = 2; i < callee->head->n_plain; i++)
    {
      const char *name = names_pins (call)
                             ? grl_spice_statement_find_pin (call, callee->head->words[i])
                             : call->words[i - 1];
      int net = name_net (self, instance, name != NULL ? name : callee->head->words[i]);
      gpointer twin = g_hash_table_lookup (ports, callee->head->words[i]);

      /* A port that is listed twice is a wire between the caller's two nets. */
      if (twin != NULL)
        join_nets (self, GPOINTER_TO_INT (twin) - 1, net);
      g_hash_table_insert (ports, (char *) callee->head->words[i], GINT_TO_POINTER (net + 1));
    }
  return expand (self, &inner, error);
}

/* A resistor or a voltage source that is only a wire. */
static gboolean
is_short (const Instance *instance, const GrlSpiceStatement *statement)
{
  const char *text = statement->words[statement->n_plain - 1];
  double value;

  if (strchr ("rRvV", statement->words[0][0]) == NULL || statement->n_plain < 3)
    return FALSE;
  if (statement->n_plain == 3)
    text = grl_spice_statement_find (statement, strchr ("rR", statement->words[0][0]) ? "r" : "dc");
  else if (g_ascii_strcasecmp (text, "short") == 0)
    return TRUE;
  else if (statement->n_plain > 4
           && (statement->n_plain > 5 || g_ascii_strcasecmp (statement->words[3], "dc") != 0))
    return FALSE;
  return text != NULL && grl_spice_evaluate (&instance->scope, text, &value, NULL) && value == 0;
}

static void
join (Flattener *self, const Instance *instance, const char **names, guint n_names)
{
  for (guint i = 1; i < n_names; i++)
    {
      int first = name_net (self, instance, names[0]);

      join_nets (self, first, name_net (self, instance, names[i]));
    }
}

static gboolean
is_transistor (const GrlSpiceSource *source, const GrlSpiceStatement *statement)
{
  GrlMosType type;

  if (g_ascii_tolower (statement->words[0][0]) != 'x')
    return g_ascii_tolower (statement->words[0][0]) == 'm';
  return grl_spice_statement_find (statement, "w") != NULL
         || grl_spice_statement_find (statement, "nfin") != NULL
         || find_type (source, statement->words[statement->n_plain - 1], FALSE, &type);
}

static gboolean
add_element (Flattener *self, const Instance *instance, const GrlSpiceStatement *statement,
             GError **error)
{
  const GrlSpiceSource *source = instance->scope.source;
  const char *name = statement->words[0], *last = statement->words[statement->n_plain - 1];

  if (grl_spice_statement_is (statement, ".connect"))
    join (self, instance, statement->words + 1, statement->n_plain - 1);
  else if (grl_spice_statement_is (statement, ".if"))
    return grl_fail (error, GRL_ERROR_INPUT,
                     _ (".IF is not evaluated; keep only the lines that apply"));
  else if (grl_spice_statement_is (statement, ".include"))
    return grl_fail (error, GRL_ERROR_INPUT,
                     _ ("the file that this line includes is missing, so the cell is incomplete"));
  else if (is_short (instance, statement))
    join (self, instance, statement->words + 1, 2);
  else if (g_ascii_tolower (*name) == 'c' && statement->n_plain >= 3)
    self->cell->n_capacitors++;
  else if (is_transistor (source, statement))
    return add_transistor (self, instance, statement, error);
  else if (g_ascii_tolower (*name) == 'x' && source->missing != NULL)
    return grl_fail (error, GRL_ERROR_INPUT, _ ("%s calls cell %s, which is not defined (%s)"),
                     name, last, source->missing);
  else if (g_ascii_tolower (*name) == 'x')
    return grl_fail (error, GRL_ERROR_INPUT,
                     _ ("%s calls cell %s, which is not defined; .INCLUDE the file that has it"),
                     name, last);
  else if (*name != '.')
    return grl_fail (error, GRL_ERROR_INPUT,
                     _ ("%s is not a transistor, a call of a cell or a plain connection"), name);
  return TRUE;
}

static gboolean
refuse_size (const GrlSpiceStatement *statement, GError **error)
{
  return grl_fail_at (error, statement->path, statement->line,
                      _ ("with its calls expanded, a cell has at most %d lines, and a file "
                         "at most %d words"),
                      MAX_ELEMENTS, MAX_CALLED_WORDS);
}

static gboolean
expand (Flattener *self, const Instance *instance, GError **error)
{
  const GPtrArray *body = instance->scope.subcircuit->body;

  for (guint i = 0; i < body->len; i++)
    {
      const GrlSpiceStatement *statement = body->pdata[i];
      const GrlSubcircuit *callee =
          g_ascii_tolower (statement->words[0][0]) == 'x' && statement->n_plain > 1
              ? g_hash_table_lookup (instance->scope.source->by_name,
                                     statement->words[statement->n_plain - 1])
              : NULL;

      *self->n_steps += instance->depth > 0 ? statement->n_words : 0;
      if (++self->n_elements > MAX_ELEMENTS
          || (instance->depth > 0 && *self->n_steps > MAX_CALLED_WORDS))
        return refuse_size (statement, error);
      if (!check_no_range (statement, error))
        return FALSE;
      if (callee != NULL && !add_call (self, instance, statement, callee, error))
        return FALSE;
      if (callee == NULL && !add_element (self, instance, statement, error))
        return grl_locate_error (error, statement->path, statement->line);
      if (self->clash != NULL)
        return grl_fail_at (error, statement->path, statement->line,
                            _ ("%s names both a net inside a call and another net; rename one"),
                            self->clash);
    }
  return TRUE;
}

/* A .CONNECT outside the subcircuits joins nets of the circuit around them, which a cell shares
 * only if they are global. The others may still link two that are, so they get names that no word
 * has. */
static gboolean
connect_globals (Flattener *self, const GrlSpiceSource *source, GError **error)
{
  const Instance outside = { { source }, " " };

  for (guint i = 0; i < source->connections->len; i++)
    {
      const GrlSpiceStatement *statement = source->connections->pdata[i];
      int n_known = 0, n_own = 0;

      if ((*self->n_steps += statement->n_words) > MAX_CALLED_WORDS)
        return refuse_size (statement, error);
      join (self, &outside, statement->words + 1, statement->n_plain - 1);
      for (guint j = 1; j < statement->n_plain; j++)
        if (g_hash_table_contains (self->numbers, statement->words[j]))
          {
            n_known++;
            n_own += !is_global (source, statement->words[j]);
          }
      if (n_known > 1 && n_own > 0)
        self->cell->foreign = statement;
    }
  return TRUE;
}

static void
clear_device (gpointer data)
{
  g_free (((GrlSpiceDevice *) data)->name);
}

GrlFlatCell *
grl_spice_flatten (const GrlSpiceSource *source, const GrlSubcircuit *subcircuit, gint64 *n_steps)
{
  GrlFlatCell *cell = g_new (GrlFlatCell, 1);
  g_autoptr (GHashTable) numbers = grl_spice_table_new (NULL);
  g_autoptr (GArray) scopes = grl_ints_new ();
  Flattener self = { cell, numbers, scopes, .n_steps = n_steps };
  Instance top = { { source, subcircuit }, "", NULL, 1 };

  *cell = (GrlFlatCell){ subcircuit, g_ptr_array_new_with_free_func (g_free), 0, grl_ints_new (),
                         g_array_new (FALSE, FALSE, sizeof (GrlSpiceDevice)) };
  g_array_set_clear_func (cell->devices, clear_device);
  if (!check_ports (subcircuit, &cell->fault))
    return cell;
  for (guint i = 2; i < subcircuit->head->n_plain; i++)
    name_net (&self, &top, subcircuit->head->words[i]);
  cell->n_ports = (int) cell->nets->len;
  if (expand (&self, &top, &cell->fault))
    connect_globals (&self, source, &cell->fault);
  return cell;
}

void
grl_flat_cell_free (GrlFlatCell *self)
{
  g_ptr_array_unref (self->nets);
  g_array_unref (self->joins);
  g_array_unref (self->devices);
  g_clear_error (&self->fault);
  g_free (self);
}
