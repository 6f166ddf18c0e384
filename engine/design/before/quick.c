#include "design/before/quick.h"

#include "design/before/bottlenecks.h"
#include "design/before/congestion.h"
#include "design/before/pin-alone.h"

#include "base/ints.h"
#include "model/design/difference.h"
#include "model/design/names.h"
#include "model/tech/router-limits.h"

#include <glib/gi18n-lib.h>

#define MOST_FIXED_BOTTLENECKS 4
#define MOST_NAMES 3

/* The whole scan settles most pins by precedent, so it is the quicker once an edit reaches more
 * pins than this, and one for every few cells. */
#define MOST_REJUDGED 500
#define CELLS_A_REJUDGED_PIN 8

/* A closed line round pins that are buried says nothing that their own alarm does not. */
static gboolean
is_told_already (const GrlDesign *design, const GrlBottleneck *bottleneck, const GArray *hits)
{
  g_autoptr (GArray) nets = grl_ints_new ();

  for (guint i = 0; i < hits->len && bottleneck->capacity == 0; i++)
    if ((grl_pin_hits_at (hits, i)->is_turned
         && grl_pin_hits_at (hits, i)->kind != GRL_ALARM_UNDECIDED)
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

static GPtrArray *
raise_alarms (const GrlDesign *design, const GrlRouterTerms *terms, const GArray *doubts,
              const GrlBudget *budget)
{
  g_autoptr (GArray) hits = g_array_new (FALSE, FALSE, sizeof (GrlPinHit));
  g_autoptr (GPtrArray) alarms = grl_alarms_new ();
  g_autoptr (GPtrArray) bottlenecks = NULL;

  for (guint i = 0; i < doubts->len; i++)
    if (grl_pin_hits_at (doubts, i)->kind != GRL_N_ALARMS)
      g_array_append_vals (hits, grl_pin_hits_at (doubts, i), 1);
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
grl_design_find_alarms_under (const GrlDesign *design, const GrlRules *rules,
                              const GrlBudget *budget)
{
  g_autoptr (GrlRouterTerms) terms = grl_router_terms_new (design, rules);
  g_autoptr (GArray) doubts = grl_design_judge_pins (design, terms, budget);

  return raise_alarms (design, terms, doubts, budget);
}

/* What a difference reaches: sorted ints. */
typedef struct
{
  GArray *components, *io_pins;
} Reached;

static void
reach_owner (Reached *self, GrlPinRef pin)
{
  grl_ints_add (pin.component != GRL_NONE ? self->components : self->io_pins,
                pin.component != GRL_NONE ? pin.component : pin.pin);
}

static GrlBox
bounds_of_owner (const GrlDesign *design, GrlPinRef pin)
{
  return pin.component != GRL_NONE ? grl_design_component (design, pin.component)->bounds
                                   : grl_design_terminal_box (design, pin);
}

static gboolean
is_near (const GrlBoxIndex *changes, GrlBox box, int reach)
{
  g_autoptr (GArray) near = grl_ints_new ();

  if (!grl_box_is_empty (box))
    grl_box_index_find (changes, grl_box_grow (box, reach), near);
  return near->len > 0;
}

static int
find_highest_layer (const GrlMacro *macro, int layer)
{
  while (layer > 0 && !(macro->planes & GRL_PLANE_BIT (GRL_METAL_PLANE (layer))))
    layer--;
  return layer;
}

/* The shapes of a cell come one after the other, and share a search. */
static void
reach_components (const GrlDesign *design, const GrlRouterTerms *terms, const GArray *shapes,
                  Reached *reached)
{
  int n_layers = design->tech->n_layers, most = grl_pin_site_reach (design, terms, FALSE, n_layers);
  int of_cells[GRL_MAX_LAYERS + 1] = { 0 }; /* by their highest layer */
  g_autoptr (GArray) near = grl_ints_new ();

  for (int layer = 0; layer <= n_layers; layer++)
    of_cells[layer] = grl_pin_site_reach (design, terms, TRUE, MAX (layer, 1));
  for (int i = 0; i < (int) shapes->len;)
    {
      GrlBox box = grl_shapes_at (shapes, i++)->box, around = grl_box_grow (box, of_cells[0]);

      while (i < (int) shapes->len && grl_box_covers (around, grl_shapes_at (shapes, i)->box))
        box = grl_box_union (box, grl_shapes_at (shapes, i++)->box);
      grl_design_find_components (design, grl_box_grow (box, most), near);
      for (int k = 0; k < grl_ints_len (near); k++)
        {
          const GrlComponent *cell = grl_design_component (design, grl_ints_at (near, k));
          int reach = grl_component_is_small (design, grl_ints_at (near, k))
                          ? of_cells[find_highest_layer (cell->macro, n_layers)]
                          : most;

          if (grl_box_touches (cell->bounds, grl_box_grow (box, reach)))
            grl_ints_add (reached->components, grl_ints_at (near, k));
        }
    }
}

/* A pin above a layer that no via leaves is judged by the other pins of its net, whatever its
 * escape. */
static void
reach_above_a_gap (const GrlDesign *design, const GrlRouterTerms *terms, const GrlDesignNet *net,
                   Reached *reached)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();
  int layer = 1;

  while (layer < design->tech->n_layers && terms->vias[layer]->len > 0)
    layer++;
  for (guint i = 0; grl_design_net_needs_routing (net) && i < net->terminals->len; i++)
    {
      grl_design_add_terminal_shapes (design, grl_design_net_terminal (net, i),
                                      g_array_set_size (shapes, 0));
      for (int k = 0; k < (int) shapes->len; k++)
        if (grl_shapes_at (shapes, k)->plane > GRL_CUT_PLANE (layer))
          reach_owner (reached, grl_design_net_terminal (net, i));
    }
}

/* A plain escape rests only on the shapes of the pin's site, and on the pin's own. Any other
 * judgement may also rest on all that a solver's window holds, and on the other pins of the net;
 * and its culprit goes by a number within that one's net. A cell that has changed has its own
 * shapes among the difference, unless it has none. */
static void
find_reached (const GrlDesign *design, const GrlRouterTerms *terms, const GrlDifference *difference,
              const GArray *doubts, Reached *reached)
{
  int most = grl_pin_site_reach (design, terms, FALSE, design->tech->n_layers);
  int far = grl_pin_solver_reach (design, terms);
  g_autoptr (GrlBoxIndex) changes = grl_box_index_new (difference->shapes);

  reach_components (design, terms, difference->shapes, reached);
  for (GrlPinRef pin = { GRL_NONE, 0 }; pin.pin < (int) design->io_pins->len; pin.pin++)
    if (is_near (changes, bounds_of_owner (design, pin), most))
      reach_owner (reached, pin);
  for (guint i = 0; i < doubts->len; i++)
    {
      const GrlPinHit *hit = grl_pin_hits_at (doubts, i);

      if (grl_box_is_empty (bounds_of_owner (design, hit->pin))
          || is_near (changes, bounds_of_owner (design, hit->pin), far)
          || grl_ints_search (difference->nets, grl_design_terminal_net (design, hit->pin)) >= 0
          || (hit->culprit.plane != 0 && hit->culprit.kind >= GRL_SHAPE_WIRE
              && grl_ints_search (difference->nets, hit->culprit.net) >= 0))
        reach_owner (reached, hit->pin);
    }
  for (int i = 0; i < grl_ints_len (difference->nets); i++)
    reach_above_a_gap (design, terms, grl_design_net (design, grl_ints_at (difference->nets, i)),
                       reached);
  grl_ints_make_set (reached->components);
  grl_ints_make_set (reached->io_pins);
}

static void
add_if_needed (GArray *pins, const GrlDesign *design, GrlPinRef pin)
{
  if (grl_design_pin_needs_access (design, pin))
    g_array_append_val (pins, pin);
}

/* NULL if the whole design has to be judged. */
static GArray *
update_doubts (const GrlDesign *design, const GrlRouterTerms *terms, const GrlDesign *other,
               const GArray *doubts, const GrlBudget *budget)
{
  guint most = MOST_REJUDGED + design->components->len / CELLS_A_REJUDGED_PIN;
  g_auto (GrlDifference) difference = { 0 };
  g_autoptr (GArray) components = grl_ints_new (), io_pins = grl_ints_new ();
  g_autoptr (GArray) pins = g_array_new (FALSE, FALSE, sizeof (GrlPinRef));
  g_autoptr (GArray) kept = g_array_new (FALSE, FALSE, sizeof (GrlPinHit));

  if (!grl_design_find_difference (design, other, &difference)
      || difference.shapes->len > most + design->components->len)
    return NULL;
  find_reached (design, terms, &difference, doubts, &(Reached){ components, io_pins });
  for (int i = 0; i < grl_ints_len (components); i++)
    {
      const GrlComponent *cell = grl_design_component (design, grl_ints_at (components, i));

      for (int pin = 0; cell->placed && pin < (int) cell->macro->pins->len; pin++)
        add_if_needed (pins, design, (GrlPinRef){ grl_ints_at (components, i), pin });
    }
  for (int i = 0; i < grl_ints_len (io_pins); i++)
    add_if_needed (pins, design, (GrlPinRef){ GRL_NONE, grl_ints_at (io_pins, i) });
  for (guint i = 0; i < doubts->len; i++)
    {
      GrlPinRef pin = grl_pin_hits_at (doubts, i)->pin;

      if (pin.component != GRL_NONE ? grl_ints_search (components, pin.component) < 0
                                    : grl_ints_search (io_pins, pin.pin) < 0)
        g_array_append_vals (kept, grl_pin_hits_at (doubts, i), 1);
    }
  return pins->len <= most ? grl_design_rejudge_pins (design, terms, kept, pins, budget) : NULL;
}

/* Any pin bears on the bottlenecks, so those are sought anew. */
GPtrArray *
grl_design_update_alarms (const GrlDesign *design, const GrlDesign *other,
                          const GArray *other_doubts, GArray **doubts, const GrlBudget *budget)
{
  g_autoptr (GrlRouterTerms) terms = grl_router_terms_new (design, NULL);

  *doubts =
      other_doubts != NULL ? update_doubts (design, terms, other, other_doubts, budget) : NULL;
  if (*doubts == NULL)
    *doubts = grl_design_judge_pins (design, terms, budget);
  return raise_alarms (design, terms, *doubts, budget);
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
