/* A cell's answer and its conflict in words. */
#include "base/ints.h"
#include "base/text.h"
#include "cell/explain/cell-steps.h"
#include "cell/explain/diagnose.h"
#include "cell/place/placer.h"

#include <glib/gi18n-lib.h>

#define MAX_NAMES 12

static char *
list_transistors (const GrlNetlist *netlist, const GArray *indices)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new ();

  for (int i = 0; i < grl_ints_len (indices); i++)
    g_ptr_array_add (names, grl_netlist_transistor (netlist, grl_ints_at (indices, i))->name);
  return grl_text_list (names, MAX_NAMES);
}

static void
describe_routing (GString *text, const GrlCellConflict *self, const GrlNetlist *netlist)
{
  g_autofree char *list = grl_cell_list_signals (netlist, self->signals);

  g_string_append_printf (
      text,
      g_dngettext (GETTEXT_PACKAGE,
                   "The transistors fit in %d gate pitches, but wherever they stand, net %s cannot "
                   "be routed.",
                   "The transistors fit in %d gate pitches, but wherever they stand, nets %s "
                   "cannot all be routed.",
                   self->signals->len),
      self->width, list);
}

static void
describe_placement (GString *text, const GrlCellConflict *self, const GrlCellSpec *core)
{
  g_autofree GrlFolding *folding = g_new (GrlFolding, 1);
  g_autofree char *list = list_transistors (core->netlist, self->transistors);
  int n_fingers;

  grl_folding_init (folding, core);
  n_fingers = MAX (folding->rows[GRL_PMOS].n_fingers, folding->rows[GRL_NMOS].n_fingers);
  g_string_append_printf (
      text,
      g_dngettext (GETTEXT_PACKAGE, "A cell of %d gate pitches has room for %d finger in a row.",
                   "A cell of %d gate pitches has room for %d fingers in a row.", self->width - 2),
      self->width, self->width - 2);
  g_string_append_c (text, ' ');
  if (n_fingers > self->width - 2)
    g_string_append_printf (text, _ ("There are %d in %s."), n_fingers, list);
  else if (self->pinned->len > 0)
    g_string_append_printf (text, _ ("There is no way to place %s."), list);
  /* Not by the conflict's rules: where gates can never be cut, that is not among them. */
  else if (!grl_cell_spec_get (core, GRL_OPTION_GATE_CUT) && folding->rows[GRL_PMOS].n_fingers > 0
           && folding->rows[GRL_NMOS].n_fingers > 0)
    g_string_append_printf (
        text,
        _ ("In no order do %s share enough diffusions, and enough gates between "
           "the rows, to fit."),
        list);
  else
    g_string_append_printf (text, _ ("In no order do %s share enough diffusions to fit."), list);
}

static void
describe_rules (GString *text, const GrlCellConflict *self, const GrlArchitecture *architecture)
{
  g_autoptr (GPtrArray) settings = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *list = NULL;

  for (int i = 0; i < grl_ints_len (self->rules); i++)
    g_ptr_array_add (settings,
                     grl_architecture_describe (architecture, grl_ints_at (self->rules, i)));
  list = grl_text_list (settings, GRL_N_CELL_RULES);
  g_string_append_c (text, ' ');
  g_string_append_printf (text,
                          !self->minimal
                              ? _ ("The rules that may be at fault: %s.")
                              : g_dngettext (GETTEXT_PACKAGE, "The rule at fault is %s.",
                                             "The rules at fault are %s.", settings->len),
                          list);
}

void
grl_cell_conflict_describe (GrlCellConflict *self, const GrlCellSpec *core)
{
  GString *text = g_string_new (NULL);
  g_autofree char *pinned = list_transistors (core->netlist, self->pinned);

  if (self->width < GRL_MIN_CELL_WIDTH)
    g_string_append (text,
                     _ ("A cell needs a gate for a transistor and a dummy gate on each side."));
  else if (self->signals->len > 0)
    describe_routing (text, self, core->netlist);
  else
    describe_placement (text, self, core);
  if (self->rules->len > 0)
    describe_rules (text, self, &core->architecture);
  if (self->pinned->len > 0)
    g_string_append_printf (g_string_append_c (text, ' '), _ ("Pinning %s is part of the cause."),
                            pinned);
  self->text = g_string_free (text, FALSE);
}

static char *
describe_width (const GrlSynthesis *self)
{
  if (grl_synthesis_is_width_optimal (self))
    return g_strdup_printf (
        _ ("%d gate pitches wide, and proved to be the narrowest on this grid under these rules."),
        self->layout->placement.width);
  if (self->layout != NULL)
    return g_strdup_printf (_ ("%d gate pitches wide. On this grid under these rules, it is proved "
                               "to need at least %d."),
                            self->layout->placement.width, self->lower_bound);
  if (self->conflict != NULL && self->verdict == GRL_VERDICT_UNKNOWN)
    return g_strdup_printf (_ ("There is no layout of %d gate pitches or fewer on this grid under "
                               "these rules, and no wider one was found."),
                            self->conflict->width);
  if (self->conflict != NULL)
    return g_strdup_printf (
        _ ("There is no layout of %d gate pitches or fewer on this grid under these rules."),
        self->conflict->width);
  return g_strdup_printf (_ ("The search was stopped before it found a layout. On this grid under "
                             "these rules, the cell needs at least %d gate pitches."),
                          self->lower_bound);
}

/* Every proof takes the pinned transistors and the folding as given, and either may cost width. */
char *
grl_synthesis_describe (const GrlSynthesis *self)
{
  const GrlCellSpec *spec = self->spec;
  int most_fins = grl_cell_spec_get (spec, GRL_OPTION_FINS);
  g_autoptr (GArray) pinned = grl_ints_new (), wasteful = grl_ints_new ();
  g_autofree char *width = describe_width (self), *pinned_list = NULL, *wasteful_list = NULL;
  GString *text = g_string_new (width);

  for (int i = 0; i < grl_netlist_n_transistors (spec->netlist); i++)
    {
      if (spec->transistors[i].gate != 0)
        grl_ints_add (pinned, i);
      if ((grl_cell_spec_n_fingers (spec, i) - 1) * most_fins
          >= grl_netlist_transistor (spec->netlist, i)->fins)
        grl_ints_add (wasteful, i);
    }
  pinned_list = list_transistors (spec->netlist, pinned);
  wasteful_list = list_transistors (spec->netlist, wasteful);
  if (pinned->len > 0)
    g_string_append_printf (g_string_append_c (text, ' '), _ ("That is with %s pinned."),
                            pinned_list);
  if (wasteful->len > 0)
    g_string_append_printf (
        g_string_append_c (text, ' '),
        _ ("That is for fingers of equal height; with --refold, %s would take fewer."),
        wasteful_list);
  return g_string_free (text, FALSE);
}
