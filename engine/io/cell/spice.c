/* The subcircuits of a SPICE or CDL file as cells: their fins, supplies and pins. */
#include "base/error.h"
#include "base/ints.h"
#include "base/sets.h"
#include "base/text.h"
#include "io/cell/netlist-file.h"
#include "io/cell/spice-flatten.h"
#include "io/cell/spice-value.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define METRES_PER_FIN 27e-9 /* of ASAP7 */
#define LONGEST_FINFET 30e-9
#define TOLERANCE 1e-3 /* of a whole number of fins */

/* A planar library is scaled so that its usual full finger, the width that this share of its
 * fingers stay within, has this many fins. The ratios between its transistors stay. */
#define USUAL_SHARE 0.9
#define FINS_OF_USUAL_FINGER 3

#define FIN_WIDTH_PARAMETER "gridlock_fin_width"

typedef struct
{
  const GrlSpiceSource *source;
  const GrlFlatCell *flat;
  GrlNetlist *netlist;
  const int *names; /* for each net of the flat cell, the one whose name it goes by */
  GString *notes;
} Builder;

static const GrlSpiceDevice *
device_at (const GrlFlatCell *cell, guint i)
{
  return &g_array_index (cell->devices, GrlSpiceDevice, i);
}

static gboolean
is_whole (double fins)
{
  return fabs (fins - round (fins)) <= TOLERANCE;
}

/* Without a length to tell by, a width of whole fins is taken for a finFET's. */
static gboolean
is_planar (const GrlFlatCell *cell)
{
  for (guint i = 0; i < cell->devices->len; i++)
    {
      const GrlSpiceDevice *device = device_at (cell, i);

      if (device->length > 0 ? device->length > LONGEST_FINFET
                             : !is_whole (device->copies * device->width / METRES_PER_FIN))
        return TRUE;
    }
  return FALSE;
}

static int
compare_widths (gconstpointer a, gconstpointer b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

static double
find_planar_fin_width (const GPtrArray *cells)
{
  g_autoptr (GArray) widths = g_array_new (FALSE, FALSE, sizeof (double));
  double usual;

  for (guint i = 0; i < cells->len; i++)
    {
      const GrlFlatCell *cell = cells->pdata[i];

      for (guint j = 0, n = is_planar (cell) ? cell->devices->len : 0; j < n; j++)
        if (device_at (cell, j)->width > 0)
          g_array_append_val (
              widths, (double){ device_at (cell, j)->width / device_at (cell, j)->fingers });
    }
  if (widths->len == 0)
    return METRES_PER_FIN;
  g_array_sort (widths, compare_widths);
  usual = g_array_index (widths, double, (guint) (USUAL_SHARE * (widths->len - 1)));
  return MAX (METRES_PER_FIN, usual / FINS_OF_USUAL_FINGER);
}

static void G_GNUC_PRINTF (2, 3) add_note (Builder *self, const char *format, ...)
{
  g_autofree char *note = NULL;
  va_list arguments;

  va_start (arguments, format);
  note = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  if (strstr (self->notes->str, note) == NULL)
    g_string_append_printf (self->notes, "%s%s", self->notes->len > 0 ? "\n" : "", note);
}

static gboolean
count_fins (Builder *self, const GrlSpiceDevice *device, double fin_width, int *fins,
            GError **error)
{
  double total = device->copies
                 * (device->nfin > 0 ? device->nfin * device->fingers : device->width / fin_width);

  if (device->width > 0 && (fin_width != METRES_PER_FIN || !is_whole (total) || total < 0.5))
    {
      total = device->copies * device->fingers
              * MAX (1, round (device->width / device->fingers / fin_width));
      add_note (self,
                _ ("Widths are rounded to fins, at one fin for %s nm. To choose that, add "
                   "“.param %s=…” to the netlist."),
                grl_number (round (fin_width * 1e10) / 10).text, FIN_WIDTH_PARAMETER);
    }
  if (total == 0 || !is_whole (MIN (total, GRL_MAX_FINS + 1)))
    return grl_fail (error, GRL_ERROR_INPUT,
                     _ ("transistor %s has no whole number of fins; give it nfin=N or a width"),
                     device->name);
  *fins = (int) MIN (round (total), GRL_MAX_FINS + 1);
  return TRUE;
}

/* Nets that are joined go by the name of a supply, or else by the first, which puts ports first. */
static int *
join_nets (const GrlFlatCell *flat)
{
  int n = (int) flat->nets->len;
  g_autofree int *sets = grl_sets_new (n), *heads = g_new0 (int, n);
  int *names = g_new (int, n);

  for (int i = 0; i < grl_ints_len (flat->joins); i += 2)
    grl_sets_join (sets, grl_ints_at (flat->joins, i), grl_ints_at (flat->joins, i + 1));
  for (int pass = 0; pass < 2; pass++)
    for (int i = 0; i < n; i++)
      if (heads[grl_sets_find (sets, i)] == 0
          && (pass == 1 || grl_supply_kind (flat->nets->pdata[i]) != GRL_SIGNAL_INNER))
        heads[grl_sets_find (sets, i)] = i + 1;
  for (int i = 0; i < n; i++)
    names[i] = heads[grl_sets_find (sets, i)] - 1;
  return names;
}

static int
name_signal (Builder *self, int net)
{
  return grl_netlist_name_signal (self->netlist, self->flat->nets->pdata[self->names[net]]);
}

static gboolean
add_ports (Builder *self, GError **error)
{
  const GrlFlatCell *flat = self->flat;

  for (int i = 0; i < (int) flat->nets->len; i++)
    {
      const char *name = flat->nets->pdata[i], *kept = flat->nets->pdata[self->names[i]];

      if (grl_supply_kind (name) != GRL_SIGNAL_INNER
          && grl_supply_kind (name) != grl_supply_kind (kept))
        return grl_fail (error, GRL_ERROR_INPUT, _ ("cell %s connects %s to %s"),
                         self->netlist->name, name, kept);
      if (i < flat->n_ports)
        {
          int port = name_signal (self, i);

          grl_netlist_signal (self->netlist, port)->kind = GRL_SIGNAL_INPUT;
        }
      if (i < flat->n_ports && self->names[i] != i)
        add_note (self, _ ("Port %s of cell %s is connected to %s, and gets no pin of its own."),
                  name, self->netlist->name, kept);
    }
  return TRUE;
}

/* A bulk is a supply, unless it is tied to an inner net at its own transistor, or to a net that a
 * transistor of the other type drives. */
static gboolean
is_bulk_a_signal (const Builder *self, const GrlSpiceDevice *device)
{
  int bulk = self->names[device->nets[GRL_SPICE_BULK]];

  if (grl_supply_kind (self->flat->nets->pdata[bulk]) != GRL_SIGNAL_INNER)
    return FALSE;
  for (guint i = 0; i < self->flat->devices->len; i++)
    {
      const GrlSpiceDevice *other = device_at (self->flat, i);

      if ((other->type != device->type || (other == device && bulk >= self->flat->n_ports))
          && (self->names[other->nets[GRL_SPICE_SOURCE]] == bulk
              || self->names[other->nets[GRL_SPICE_DRAIN]] == bulk))
        return TRUE;
    }
  return FALSE;
}

static gboolean
add_device (Builder *self, const GrlSpiceDevice *device, double fin_width, GError **error)
{
  GrlNetlist *cell = self->netlist;
  GrlTransistor transistor = { .type = device->type };

  if (!count_fins (self, device, fin_width, &transistor.fins, error))
    return FALSE;
  transistor.drain = name_signal (self, device->nets[GRL_SPICE_DRAIN]);
  transistor.gate = name_signal (self, device->nets[GRL_SPICE_GATE]);
  transistor.source = name_signal (self, device->nets[GRL_SPICE_SOURCE]);
  if (device->is_guessed)
    add_note (self, _ ("%s is not defined, and is taken for a transistor by its first letter."),
              device->statement->words[device->statement->n_plain - 1]);
  if (device->nets[GRL_SPICE_BULK] != GRL_NONE)
    {
      int bulk = name_signal (self, device->nets[GRL_SPICE_BULK]);

      if (is_bulk_a_signal (self, device))
        add_note (
            self, "%s",
            _ ("A bulk that is tied to a signal is laid out in the common well or substrate."));
      else
        grl_netlist_signal (cell, bulk)->kind =
            transistor.type == GRL_PMOS ? GRL_SIGNAL_POWER : GRL_SIGNAL_GROUND;
    }
  return grl_netlist_add_transistor (cell, device->name, transistor, error);
}

/* A global net reaches the cell as a port does. */
static void
add_global_ports (Builder *self)
{
  for (int i = self->flat->n_ports; i < (int) self->flat->nets->len; i++)
    if (grl_spice_source_is_global (self->source, self->flat->nets->pdata[i]))
      {
        int signal =
            grl_netlist_find_signal (self->netlist, self->flat->nets->pdata[self->names[i]]);

        if (signal != GRL_NONE
            && grl_netlist_signal (self->netlist, signal)->kind == GRL_SIGNAL_INNER)
          grl_netlist_signal (self->netlist, signal)->kind = GRL_SIGNAL_INPUT;
      }
}

/* A port is an output if a transistor can drive it. */
static void
guess_kinds (GrlNetlist *cell)
{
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
}

/* PORT:I, O, B, P or G. Libraries list their supplies as I or B too, so those stay supplies. */
static void
read_pin_info (GrlNetlist *cell, const char *word)
{
  static const char letters[] = "IOBPG";
  static const GrlSignalKind kinds[] = { GRL_SIGNAL_INPUT, GRL_SIGNAL_OUTPUT, GRL_SIGNAL_OUTPUT,
                                         GRL_SIGNAL_POWER, GRL_SIGNAL_GROUND };
  const char *colon = strrchr (word, ':');
  const char *letter =
      colon != NULL && colon[1] != '\0' ? strchr (letters, g_ascii_toupper (colon[1])) : NULL;
  g_autofree char *name = letter != NULL ? g_strndup (word, colon - word) : NULL;
  int signal = name != NULL ? grl_netlist_find_signal (cell, name) : GRL_NONE;

  if (signal == GRL_NONE || !grl_signal_is_pin (grl_netlist_signal (cell, signal)))
    return;
  grl_netlist_signal (cell, signal)->kind = kinds[letter - letters];
  grl_netlist_signal (cell, signal)->inout = *letter == 'B';
}

static void
note_doubts (Builder *self)
{
  const GrlFlatCell *flat = self->flat;

  if (flat->n_capacitors > 0)
    add_note (self, "%s", _ ("Capacitors are taken for parasitics, and left out."));
  if (flat->respelt != NULL)
    add_note (self,
              _ ("In cell %s, net %s is written in more than one letter case, and is one net."),
              self->netlist->name, flat->respelt);
  if (flat->foreign != NULL)
    add_note (self,
              _ ("%s:%d: this .CONNECT is outside cell %s, so it joins only its global nets."),
              flat->foreign->path, flat->foreign->line, self->netlist->name);
}

/* Either is what a misspelt name leaves behind. */
static void
note_loose_nets (Builder *self)
{
  const GrlNetlist *cell = self->netlist;

  for (int i = 0; i < grl_netlist_n_signals (cell); i++)
    {
      const GrlSignal *signal = grl_netlist_signal (cell, i);
      gboolean is_used = FALSE, is_driven = FALSE;

      for (int j = 0; j < grl_netlist_n_transistors (cell); j++)
        {
          const GrlTransistor *transistor = grl_netlist_transistor (cell, j);

          is_used |= grl_transistor_is_on (transistor, i);
          is_driven |= transistor->source == i || transistor->drain == i;
        }
      if (grl_signal_is_pin (signal) && !is_used)
        add_note (self, _ ("Port %s of cell %s is on no transistor, and gets no pin."),
                  signal->name, cell->name);
      if (signal->kind == GRL_SIGNAL_INNER && is_used && !is_driven)
        add_note (self, _ ("Net %s of cell %s is on gates alone, and is no port."), signal->name,
                  cell->name);
    }
}

static gboolean
build (Builder *self, double fin_width, GError **error)
{
  const GrlFlatCell *flat = self->flat;
  const GrlSpiceStatement *head = flat->subcircuit->head;

  if (flat->fault != NULL)
    return grl_fail (error, GRL_ERROR_INPUT, "%s", flat->fault->message);
  if (flat->devices->len == 0)
    return grl_fail_at (error, head->path, head->line, _ ("cell %s has no transistors"),
                        self->netlist->name);
  if (!add_ports (self, error))
    return grl_locate_error (error, head->path, head->line);
  for (guint i = 0; i < flat->devices->len; i++)
    if (!add_device (self, device_at (flat, i), fin_width, error))
      return grl_locate_error (error, device_at (flat, i)->statement->path,
                               device_at (flat, i)->statement->line);
  add_global_ports (self);
  guess_kinds (self->netlist);
  for (guint i = 0; i < flat->subcircuit->body->len; i++)
    {
      const GrlSpiceStatement *statement = flat->subcircuit->body->pdata[i];

      for (guint j = 1; j < statement->n_words && grl_spice_statement_is (statement, ".pininfo");
           j++)
        read_pin_info (self->netlist, statement->words[j]);
    }
  note_doubts (self);
  note_loose_nets (self);
  grl_netlist_mark_crossovers (self->netlist);
  return TRUE;
}

static GrlNetlist *
make_netlist (const GrlSpiceSource *source, const GrlFlatCell *flat, double fin_width)
{
  g_autoptr (GString) notes = g_string_new (NULL);
  g_autoptr (GError) fault = NULL;
  g_autofree int *names = join_nets (flat);
  Builder self = { source, flat, grl_netlist_new (flat->subcircuit->head->words[1]), names, notes };

  if (source->missing != NULL)
    add_note (&self, _ ("%s; it is passed over."), source->missing);
  if (!build (&self, fin_width, &fault))
    self.netlist->fault = g_strdup (fault->message);
  else if (notes->len > 0)
    self.netlist->note = g_strdup (notes->str);
  return self.netlist;
}

gboolean
grl_spice_read (const char *text, const char *path, GPtrArray *library, GError **error)
{
  g_autoptr (GrlSpiceSource) source = grl_spice_source_parse (text, path, error);
  g_autoptr (GPtrArray) cells =
      g_ptr_array_new_with_free_func ((GDestroyNotify) grl_flat_cell_free);
  const char *chosen;
  double fin_width;
  gint64 n_steps = 0;

  if (source == NULL)
    return FALSE;
  for (guint i = 0; i < source->subcircuits->len; i++)
    g_ptr_array_add (cells, grl_spice_flatten (source, source->subcircuits->pdata[i], &n_steps));
  fin_width = find_planar_fin_width (cells);
  if ((chosen = g_hash_table_lookup (source->parameters, FIN_WIDTH_PARAMETER)) != NULL
      && (!grl_spice_evaluate (&(GrlSpiceScope){ source }, chosen, &fin_width, NULL)
          || fin_width < 1e-9 || fin_width > 1e-3))
    return grl_fail_at (error, path, 1, _ ("parameter %s is a length such as 200n, not %.60s"),
                        FIN_WIDTH_PARAMETER, chosen);
  for (guint i = 0; i < cells->len; i++)
    g_ptr_array_add (
        library,
        make_netlist (source, cells->pdata[i],
                      chosen != NULL || is_planar (cells->pdata[i]) ? fin_width : METRES_PER_FIN));
  return TRUE;
}
