#include "cell/netlist.h"

#include "base/error.h"
#include "base/sets.h"
#include "base/text.h"

#include <glib/gi18n-lib.h>

#define MAX_NAMES_IN_MESSAGE 6

GrlNetlist *
grl_netlist_new (const char *name)
{
  GrlNetlist *self = g_atomic_rc_box_new0 (GrlNetlist);

  self->name = g_strdup (name);
  self->signals = g_array_new (FALSE, TRUE, sizeof (GrlSignal));
  self->transistors = g_array_new (FALSE, TRUE, sizeof (GrlTransistor));
  return self;
}

GrlNetlist *
grl_netlist_ref (const GrlNetlist *self)
{
  return g_atomic_rc_box_acquire ((GrlNetlist *) self);
}

static void
clear (gpointer data)
{
  GrlNetlist *self = data;

  for (int i = 0; i < grl_netlist_n_signals (self); i++)
    g_free (grl_netlist_signal (self, i)->name);
  for (int i = 0; i < grl_netlist_n_transistors (self); i++)
    g_free (grl_netlist_transistor (self, i)->name);
  g_array_unref (self->signals);
  g_array_unref (self->transistors);
  g_free (self->name);
  g_free (self->fault);
  g_free (self->note);
}

void
grl_netlist_unref (GrlNetlist *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

int
grl_netlist_find_signal (const GrlNetlist *self, const char *name)
{
  for (int i = 0; i < grl_netlist_n_signals (self); i++)
    if (g_ascii_strcasecmp (grl_netlist_signal (self, i)->name, name) == 0)
      return i;
  return GRL_NONE;
}

int
grl_netlist_find_transistor (const GrlNetlist *self, const char *name)
{
  for (int i = 0; i < grl_netlist_n_transistors (self); i++)
    if (g_ascii_strcasecmp (grl_netlist_transistor (self, i)->name, name) == 0)
      return i;
  return GRL_NONE;
}

int
grl_netlist_name_signal (GrlNetlist *self, const char *name)
{
  int known = grl_netlist_find_signal (self, name);

  if (known != GRL_NONE)
    return known;
  g_array_append_val (self->signals, ((GrlSignal){ .name = g_strdup (name) }));
  return grl_netlist_n_signals (self) - 1;
}

gboolean
grl_netlist_add_transistor (GrlNetlist *self, const char *name, GrlTransistor transistor,
                            GError **error)
{
  if (grl_netlist_find_transistor (self, name) != GRL_NONE)
    return grl_fail (error, GRL_ERROR_INPUT, _ ("there is already a transistor %s"), name);
  if (grl_netlist_n_transistors (self) == GRL_MAX_TRANSISTORS)
    return grl_fail (error, GRL_ERROR_LIMIT, _ ("a cell has at most %d transistors"),
                     GRL_MAX_TRANSISTORS);
  if (transistor.fins < 1 || transistor.fins > GRL_MAX_FINS)
    return grl_fail (error, GRL_ERROR_LIMIT, _ ("transistor %s must have from 1 to %d fins"), name,
                     GRL_MAX_FINS);
  transistor.name = g_strdup (name);
  g_array_append_val (self->transistors, transistor);
  return TRUE;
}

static gboolean
drives (const GrlNetlist *self, const GrlTransistor *transistor, int signal)
{
  return (transistor->source == signal || transistor->drain == signal)
         && !grl_signal_is_supply (grl_netlist_signal (self, signal));
}

int *
grl_netlist_find_stages (const GrlNetlist *self, int *n_stages)
{
  int n = grl_netlist_n_transistors (self);
  g_autofree int *sets = grl_sets_new (n);
  int *stages = g_new (int, n);

  for (int i = 0; i < n; i++)
    for (int j = 0; j < i; j++)
      {
        const GrlTransistor *a = grl_netlist_transistor (self, i);
        const GrlTransistor *b = grl_netlist_transistor (self, j);

        if (drives (self, a, b->source) || drives (self, a, b->drain))
          grl_sets_join (sets, i, j);
      }
  *n_stages = 0;
  for (int i = 0; i < n; i++)
    if (grl_sets_find (sets, i) == i)
      stages[i] = (*n_stages)++;
  for (int i = 0; i < n; i++)
    stages[i] = stages[grl_sets_find (sets, i)];
  return stages;
}

void
grl_netlist_mark_crossovers (GrlNetlist *self)
{
  int n = grl_netlist_n_transistors (self), n_stages;
  g_autofree int *stages = grl_netlist_find_stages (self, &n_stages);
  g_autofree gboolean *feeds = g_new0 (gboolean, n_stages * n_stages);

  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++)
      if (drives (self, grl_netlist_transistor (self, i), grl_netlist_transistor (self, j)->gate))
        feeds[stages[i] * n_stages + stages[j]] = TRUE;
  for (int via = 0; via < n_stages; via++)
    for (int from = 0; from < n_stages; from++)
      for (int to = 0; to < n_stages; to++)
        feeds[from * n_stages + to] |= feeds[from * n_stages + via] && feeds[via * n_stages + to];
  for (int i = 0; i < n; i++)
    grl_netlist_transistor (self, i)->crossover = feeds[stages[i] * n_stages + stages[i]];
}

static gboolean
add_part (GrlNetlist *self, GrlTransistor whole, const char *suffix, int fins)
{
  g_autofree char *name = g_strconcat (whole.name, suffix, NULL);

  whole.fins = fins;
  return grl_netlist_add_transistor (self, name, whole, NULL);
}

GrlNetlist *
grl_netlist_refold (const GrlNetlist *self, int max_fins)
{
  g_autoptr (GrlNetlist) copy = grl_netlist_new (self->name);

  copy->fault = g_strdup (self->fault);
  copy->note = g_strdup (self->note);
  for (int i = 0; i < grl_netlist_n_signals (self); i++)
    {
      GrlSignal signal = *grl_netlist_signal (self, i);

      signal.name = g_strdup (signal.name);
      g_array_append_val (copy->signals, signal);
    }
  for (int i = 0; i < grl_netlist_n_transistors (self); i++)
    {
      GrlTransistor whole = *grl_netlist_transistor (self, i);
      int n_fingers = (whole.fins + max_fins - 1) / max_fins;
      int high_fins = whole.fins % n_fingers * (whole.fins / n_fingers + 1);

      /* If the parts would pass a limit, or take another's name, the cell stays as it is. */
      if (high_fins == 0 ? !add_part (copy, whole, "", whole.fins)
                         : !add_part (copy, whole, "_a", high_fins)
                               || !add_part (copy, whole, "_b", whole.fins - high_fins))
        return grl_netlist_ref (self);
    }
  return g_steal_pointer (&copy);
}

const GrlNetlist *
grl_library_find (const GPtrArray *library, const char *name, GError **error)
{
  g_autoptr (GPtrArray) similar = g_ptr_array_new ();
  g_autofree char *list = NULL;
  const GrlNetlist *found = NULL;
  size_t length = strlen (name);
  int n_found = 0;

  for (guint i = 0; i < library->len; i++)
    {
      const GrlNetlist *cell = library->pdata[i];

      if (g_ascii_strncasecmp (cell->name, name, length) != 0)
        continue;
      if (cell->name[length] == '\0')
        return cell;
      if (cell->name[length] == '_' && n_found++ == 0)
        found = cell;
      g_ptr_array_add (similar, cell->name);
    }
  if (n_found == 1)
    return found;
  list = grl_text_list (similar, MAX_NAMES_IN_MESSAGE);
  if (similar->len == 0)
    grl_fail (error, GRL_ERROR_EDIT, _ ("the netlist has no cell %s"), name);
  else
    grl_fail (error, GRL_ERROR_EDIT, _ ("the netlist has no cell %s; it has %s"), name, list);
  return NULL;
}
