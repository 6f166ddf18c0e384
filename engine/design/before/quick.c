#include "design/before/bottlenecks.h"
#include "design/before/congestion.h"
#include "design/before/pin-alone.h"

#include "base/ints.h"
#include "model/design/names.h"
#include "model/tech/router-limits.h"

#include <glib/gi18n-lib.h>

#define MOST_FIXED_BOTTLENECKS 4
#define MOST_NAMES 3

/* A closed line round pins that are buried says nothing that their own alarm does not. */
static gboolean
is_told_already (const GrlDesign *design, const GrlBottleneck *bottleneck, const GArray *hits)
{
  g_autoptr (GArray) nets = grl_ints_new ();

  for (guint i = 0; i < hits->len && bottleneck->capacity == 0; i++)
    if (grl_pin_hits_at (hits, i)->is_turned
        || (grl_pin_hits_at (hits, i)->kind >= GRL_ALARM_ABOVE_LAYERS
            && grl_pin_hits_at (hits, i)->kind <= GRL_ALARM_SHUT_IN))
      grl_ints_add (nets, grl_design_terminal_net (design, grl_pin_hits_at (hits, i)->pin));
  grl_ints_make_set (nets);
  for (int i = 0; i < grl_ints_len (bottleneck->nets); i++)
    if (grl_ints_search (nets, grl_ints_at (bottleneck->nets, i)) < 0)
      return FALSE;
  return TRUE;
}

static int
compare_alarms (gconstpointer left, gconstpointer right)
{
  const GrlAlarm *a = *(GrlAlarm *const *) left, *b = *(GrlAlarm *const *) right;

  return a->kind != b->kind ? (int) a->kind - (int) b->kind
                            : (int) b->places->len - (int) a->places->len;
}

GPtrArray *
grl_design_find_alarms_under (const GrlDesign *design, const GrlRules *rules,
                              const GrlBudget *budget)
{
  g_autoptr (GrlRouterTerms) terms = grl_router_terms_new (design, rules);
  g_autoptr (GArray) hits = grl_design_judge_pins (design, terms, budget);
  g_autoptr (GPtrArray) alarms = grl_alarms_new ();
  g_autoptr (GPtrArray) bottlenecks = NULL;

  grl_budget_report (budget, _ ("Looking for bottlenecks"), -1);
  bottlenecks = grl_design_find_bottlenecks (design, terms, budget);
  for (guint i = 0; i < bottlenecks->len;)
    if (is_told_already (design, bottlenecks->pdata[i], hits))
      i++;
    else
      g_ptr_array_add (
          alarms, grl_alarm_for_bottleneck (design, terms, g_ptr_array_steal_index (bottlenecks, i),
                                            alarms->len < MOST_FIXED_BOTTLENECKS, budget));
  grl_alarms_add_pins (alarms, design, terms, hits, budget);
  grl_alarms_add_reported (alarms, design);
  g_ptr_array_sort (alarms, compare_alarms);
  return grl_budget_is_spent (budget) ? NULL : g_steal_pointer (&alarms);
}

GPtrArray *
grl_design_find_alarms (const GrlDesign *design, const GrlBudget *budget)
{
  return grl_design_find_alarms_under (design, NULL, budget);
}

GPtrArray *
grl_design_list_caveats (const GrlDesign *design)
{
  GPtrArray *caveats = g_ptr_array_new_with_free_func (g_free);
  int top = grl_router_top (design->tech), n_unplaced = 0;
  g_autoptr (GPtrArray) above = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *names = NULL;

  for (int i = 0; i < (int) design->components->len; i++)
    n_unplaced += !grl_design_component (design, i)->placed;
  for (int i = 0; i < (int) design->io_pins->len; i++)
    if (grl_design_pin_needs_a_stack (design, (GrlPinRef){ GRL_NONE, i }))
      g_ptr_array_add (above, grl_design_terminal_name (design, (GrlPinRef){ GRL_NONE, i }));
  if (n_unplaced > 0)
    g_ptr_array_add (
        caveats,
        g_strdup_printf (ngettext ("%d cell is not placed, so its pins were not judged.",
                                   "%d cells are not placed, so their pins were not judged.",
                                   n_unplaced),
                         n_unplaced));
  names = grl_text_list (above, MOST_NAMES);
  if (above->len > 0)
    g_ptr_array_add (
        caveats, g_strdup_printf (_ ("IO pins above the router’s layers, which end at %s: %s. The "
                                     "router has to stack vias up to them, as OpenROAD does."),
                                  design->tech->layers[top].name, names));
  return caveats;
}
