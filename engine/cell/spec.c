#include "cell/spec.h"

#include "base/error.h"
#include "base/text.h"
#include "model/edit/draft.h"
#include "model/edit/edit.h"

#include <glib/gi18n-lib.h>

char *
grl_cell_spec_get_name (const GrlCellSpec *self)
{
  int offset = grl_cell_spec_get (self, GRL_OPTION_M1_OFFSET);

  return offset == 0 ? g_strdup (self->netlist->name)
                     : g_strdup_printf ("%s_O%d", self->netlist->name, offset);
}

int
grl_cell_spec_finger_fins (const GrlCellSpec *self, int transistor)
{
  int fins = grl_cell_spec_get (self, GRL_OPTION_FINS);

  while (grl_netlist_transistor (self->netlist, transistor)->fins % fins != 0)
    fins--;
  return fins;
}

int
grl_cell_spec_n_fingers (const GrlCellSpec *self, int transistor)
{
  return grl_netlist_transistor (self->netlist, transistor)->fins
         / grl_cell_spec_finger_fins (self, transistor);
}

static gboolean
validate (const GrlCellSpec *self, GError **error)
{
  int n_fingers[GRL_N_ROWS] = { 0 };

  if (!grl_architecture_validate (&self->architecture, error))
    return FALSE;
  for (int i = 0; i < grl_netlist_n_transistors (self->netlist); i++)
    n_fingers[grl_netlist_transistor (self->netlist, i)->type] += grl_cell_spec_n_fingers (self, i);
  if (MAX (n_fingers[GRL_PMOS], n_fingers[GRL_NMOS]) > GRL_MAX_FINGERS)
    return grl_fail (error, GRL_ERROR_LIMIT,
                     _ ("cell %s folds into more than the limit of %d fingers in a row"),
                     self->netlist->name, GRL_MAX_FINGERS);
  return TRUE;
}

static gboolean
is_used (const GrlNetlist *netlist, int signal)
{
  for (int i = 0; i < grl_netlist_n_transistors (netlist); i++)
    if (grl_transistor_is_on (grl_netlist_transistor (netlist, i), signal))
      return TRUE;
  return FALSE;
}

GrlCellSpec *
grl_cell_spec_new (const GrlNetlist *netlist, const GrlArchitecture *architecture, GError **error)
{
  g_autoptr (GrlCellSpec) self = g_atomic_rc_box_new0 (GrlCellSpec);

  self->netlist = grl_netlist_ref (netlist);
  self->architecture = *architecture;
  self->bans = g_array_new (FALSE, FALSE, sizeof (GrlCellBan));
  self->transistors = g_new0 (GrlTransistorSpec, grl_netlist_n_transistors (netlist));
  self->signals = g_new0 (GrlSignalSpec, grl_netlist_n_signals (netlist));
  for (int i = 0; i < grl_netlist_n_signals (netlist); i++)
    {
      const GrlSignal *signal = grl_netlist_signal (netlist, i);

      self->signals[i].routed = !grl_signal_is_supply (signal) && is_used (netlist, i);
      self->signals[i].crosstalk = signal->crosstalk;
    }
  if (netlist->fault != NULL)
    {
      grl_fail (error, GRL_ERROR_INPUT, "%s", netlist->fault);
      return NULL;
    }
  return validate (self, error) ? g_steal_pointer (&self) : NULL;
}

GrlCellSpec *
grl_cell_spec_copy (const GrlCellSpec *self)
{
  GrlCellSpec *copy = g_atomic_rc_box_dup (sizeof *self, (GrlCellSpec *) self);

  copy->netlist = grl_netlist_ref (self->netlist);
  copy->bans = g_array_copy (self->bans);
  copy->transistors =
      g_memdup2 (self->transistors, sizeof (GrlTransistorSpec) * self->netlist->transistors->len);
  copy->signals = g_memdup2 (self->signals, sizeof (GrlSignalSpec) * self->netlist->signals->len);
  return copy;
}

GrlCellSpec *
grl_cell_spec_ref (const GrlCellSpec *self)
{
  return g_atomic_rc_box_acquire ((GrlCellSpec *) self);
}

static void
clear (gpointer data)
{
  GrlCellSpec *self = data;

  grl_netlist_unref (self->netlist);
  g_free (self->transistors);
  g_free (self->signals);
  g_array_unref (self->bans);
}

void
grl_cell_spec_unref (GrlCellSpec *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

static gboolean
edit_rule (GrlCellSpec *self, char **words, GError **error)
{
  do
    {
      char *equals = *words != NULL ? strchr (*words, '=') : NULL;

      if (equals == NULL)
        return grl_fail (error, GRL_ERROR_EDIT, _ ("a rule is set as NAME=VALUE"));
      *equals = '\0';
      if (!grl_architecture_parse (&self->architecture, *words, equals + 1, error))
        return FALSE;
    }
  while (*++words != NULL);
  return TRUE;
}

static gboolean
edit_width (GrlCellSpec *self, const char *text, GError **error)
{
  self->width = 0;
  if (g_str_equal (text, "least")
      || (grl_parse_int (text, &self->width) && self->width >= 1
          && self->width <= GRL_MAX_CELL_WIDTH))
    return TRUE;
  return grl_fail (error, GRL_ERROR_EDIT, _ ("a width is from 1 to %d gate pitches, not %s"),
                   GRL_MAX_CELL_WIDTH, text);
}

/* A NULL `gate` frees the transistor. */
static gboolean
edit_place (GrlCellSpec *self, const char *name, const char *gate, gboolean flipped, GError **error)
{
  int transistor = grl_netlist_find_transistor (self->netlist, name);
  GrlTransistorSpec place = { .flipped = flipped };

  if (transistor == GRL_NONE)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("cell %s has no transistor %s"), self->netlist->name,
                     name);
  if (gate != NULL
      && (!grl_parse_int (gate, &place.gate) || place.gate < 1
          || place.gate > GRL_MAX_CELL_WIDTH - 2))
    return grl_fail (error, GRL_ERROR_EDIT, _ ("gates count from 1 to %d, and %s is none of them"),
                     GRL_MAX_CELL_WIDTH - 2, gate);
  self->transistors[transistor] = place;
  return TRUE;
}

static gboolean
edit_crosstalk (GrlCellSpec *self, char **names, GError **error)
{
  for (int i = 0; i < grl_netlist_n_signals (self->netlist); i++)
    self->signals[i].crosstalk = FALSE;
  for (; *names != NULL; names++)
    {
      int signal = grl_netlist_find_signal (self->netlist, *names);

      if (signal == GRL_NONE)
        return grl_fail (error, GRL_ERROR_EDIT, _ ("cell %s has no net %s"), self->netlist->name,
                         *names);
      self->signals[signal].crosstalk = TRUE;
    }
  return TRUE;
}

const char *const grl_cell_edit_patterns[] = {
  "rule [LAYER.]NAME=VALUE", "width N",        "width least", "place TRANSISTOR at GATE [flipped]",
  "free TRANSISTOR",         "crosstalk NET…", NULL,
};

static gboolean
refuse_edit (const char *edit, GError **error)
{
  g_autofree char *patterns = g_strjoinv (", ", (char **) grl_cell_edit_patterns);

  return grl_fail (error, GRL_ERROR_EDIT, _ ("“%s” is no edit of a cell; the edits are %s"), edit,
                   patterns);
}

static gboolean
edit_in_place (GrlCellSpec *self, char **words, GError **error)
{
  guint n = g_strv_length (words);
  const char *verb = n > 0 ? words[0] : "";
  g_autofree char *edit = g_strjoinv (" ", words);

  if (g_str_equal (verb, "rule"))
    return edit_rule (self, words + 1, error);
  if (g_str_equal (verb, "width") && n == 2)
    return edit_width (self, words[1], error);
  if (g_str_equal (verb, "place") && (n == 4 || (n == 5 && g_str_equal (words[4], "flipped")))
      && g_str_equal (words[2], "at"))
    return edit_place (self, words[1], words[3], n == 5, error);
  if (g_str_equal (verb, "free") && n == 2)
    return edit_place (self, words[1], NULL, FALSE, error);
  if (g_str_equal (verb, "crosstalk"))
    return edit_crosstalk (self, words + 1, error);
  return refuse_edit (edit, error);
}

GrlCellSpec *
grl_cell_spec_apply (const GrlCellSpec *self, const char *edit, GError **error)
{
  g_autoptr (GrlCellSpec) copy = grl_cell_spec_copy (self);

  while (!grl_edit_is_blank (edit))
    {
      g_auto (GStrv) words = grl_edit_take_words (&edit, error);

      if (words == NULL || !edit_in_place (copy, words, error))
        return NULL;
    }
  return validate (copy, error) ? g_steal_pointer (&copy) : NULL;
}
