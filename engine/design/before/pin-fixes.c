/* Tries the edits that are proposed for some pins. One is kept only if the pin then has an escape
 * that the checker passes, and nothing else is the worse for it. */
#include "design/before/pin-alone.h"

#include "check/design.h"
#include "check/lef/drc.h"
#include "design/supply.h"
#include "design/window/cutout.h"
#include "model/design/edit.h"
#include "model/design/floor.h"
#include "model/design/names.h"

#define MOST_EDIT_BYTES (1 << 20)

/* An edit may have changed the router's layers. */
static gboolean
is_fine (const GrlDesign *design, const GrlRouterTerms *terms, GrlPinRef pin)
{
  g_autoptr (GrlRouterTerms) own =
      design->tech != terms->tech ? grl_router_terms_new (design, &terms->numbers) : NULL;
  g_auto (GrlPinSite) site = { 0 };
  GrlEscape escape;
  GrlPinHit hit;

  grl_pin_site_init (&site, design, own != NULL ? own : terms, pin);
  if (!grl_pin_site_look (&site, &hit))
    return hit.kind == GRL_N_ALARMS;
  return grl_find_escape (site.terms, &site.query, &escape);
}

gboolean
grl_alarm_is_cured (const GrlAlarm *self, const GrlDesign *design)
{
  g_autoptr (GrlRouterTerms) terms = grl_router_terms_new (design, NULL);
  GrlPinRef pin;

  for (guint i = 0; i < self->places->len; i++)
    if (!grl_design_resolve_terminal (design, grl_markers_at (self->places, i)->nets[0], &pin, NULL)
        || !is_fine (design, terms, pin))
      return FALSE;
  return TRUE;
}

static guint
count_violations (const GrlDesign *design, const GrlRouterTerms *terms, GrlBox box)
{
  g_autoptr (GArray) markers = grl_design_check_box (design, &terms->numbers, box);

  return markers->len;
}

/* Those between the pin and other metal, which `check` passes over within a cell. */
static guint
count_pin_violations (const GrlDesign *design, const GrlRouterTerms *terms, GrlPinRef pin)
{
  g_autoptr (GArray) violations = grl_drc_violations_new ();
  g_auto (GrlPinSite) site = { 0 };
  guint count = 0;

  grl_pin_site_init (&site, design, terms, pin);
  for (int layer = MAX (site.low, 1); layer <= site.high; layer++)
    grl_drc_find_violations (
        &(GrlDrcInput){ terms->tech, terms->rules, site.near, GRL_BOX_EVERYWHERE },
        GRL_METAL_PLANE (layer), violations);
  for (guint i = 0; i < violations->len; i++)
    count +=
        (grl_shapes_at (site.near, grl_drc_violations_at (violations, i)->a)->net == site.net)
        != (grl_shapes_at (site.near, grl_drc_violations_at (violations, i)->b)->net == site.net);
  return count;
}

/* It must leave the placement legal and the power whole, and not cost another pin of the cell its
 * escape, nor make fixed metal clash there. */
static gboolean
does_no_harm (const GrlDesign *before, const GrlDesign *after, const GrlRouterTerms *terms,
              GrlPinRef pin)
{
  const GrlComponent *cell =
      pin.component != GRL_NONE ? grl_design_component (before, pin.component) : NULL;
  const GrlComponent *now = cell != NULL ? grl_design_component (after, pin.component) : NULL;
  GrlBox box = grl_box_grow (
      grl_box_union (grl_design_terminal_box (before, pin), grl_design_terminal_box (after, pin)),
      grl_design_track_pitch (before));
  gboolean has_moved = cell != NULL && (cell->at.x != now->at.x || cell->at.y != now->at.y);

  if (!grl_design_keeps_power (before, after)
      || (has_moved && grl_component_is_small (before, pin.component)
          && !grl_design_floor_allows (before, grl_component_outline (cell),
                                       grl_component_outline (now))))
    return FALSE;
  for (int i = 0; cell != NULL && (has_moved || grl_component_is_small (before, pin.component))
                  && i < (int) cell->macro->pins->len;
       i++)
    {
      GrlPinRef other = { pin.component, i };

      if (grl_design_pin_needs_access (before, other) && !is_fine (after, terms, other)
          && is_fine (before, terms, other))
        return FALSE;
    }
  if (!has_moved
      && count_pin_violations (after, terms, pin) > count_pin_violations (before, terms, pin))
    return FALSE;
  return grl_design_is_routed (before)
         || count_violations (after, terms, box) <= count_violations (before, terms, box);
}

/* An escape may fit into a pocket, once the pin has moved to its other side. */
static gboolean
stays_in_its_pocket (const GrlDesign *design, const GrlRouterTerms *terms, const GrlPinHit *hit,
                     const GrlBudget *budget)
{
  g_autoptr (GrlPinSolver) solver = NULL;
  g_auto (GrlPinSite) site = { 0 };
  GrlPinHit now;

  if (hit->kind != GRL_ALARM_SHUT_IN || hit->holds != GRL_HOLDS_ANY_ROUTER)
    return FALSE;
  grl_pin_site_init (&site, design, terms, hit->pin);
  return grl_pin_site_solve (&site, solver = grl_pin_solver_new (), &now, budget)
             == GRL_VERDICT_UNROUTABLE
         && now.holds == GRL_HOLDS_ANY_ROUTER;
}

/* The design after the first edit that helps, which is added to `fix`; or NULL. */
static GrlDesign *
fix_pin (const GrlDesign *design, const GrlRouterTerms *terms, const GrlPinHit *first, GString *fix,
         const GrlBudget *budget)
{
  g_autoptr (GPtrArray) edits = NULL;
  g_auto (GrlPinSite) site = { 0 };
  GrlPinHit hit;

  grl_pin_site_init (&site, design, terms, first->pin);
  if (grl_pin_site_look (&site, &hit))
    grl_pin_site_blame (&site, &hit);
  hit.is_turned |= first->is_turned;
  edits = grl_pin_site_propose_edits (&site, &hit);
  for (guint i = 0; i < edits->len; i++)
    {
      g_autoptr (GrlDesign) edited = grl_design_apply (design, edits->pdata[i], NULL);

      if (edited != NULL && is_fine (edited, terms, hit.pin)
          && does_no_harm (design, edited, terms, hit.pin)
          && !stays_in_its_pocket (edited, terms, first, budget))
        {
          grl_edit_begin (fix, edits->pdata[i]);
          return g_steal_pointer (&edited);
        }
    }
  return NULL;
}

static gboolean
helps_all (const GrlDesign *design, const GrlRouterTerms *terms, const GArray *hits,
           const char *edit, const GrlBudget *budget)
{
  g_autoptr (GrlDesign) edited = grl_design_apply (design, edit, NULL);

  for (guint i = 0; i < hits->len; i++)
    if (edited == NULL || grl_budget_is_spent (budget)
        || !is_fine (edited, terms, grl_pin_hits_at (hits, i)->pin))
      return FALSE;
  return TRUE;
}

char *
grl_find_pin_fix (const GrlDesign *design, const GrlRouterTerms *terms, const GArray *hits,
                  const GrlBudget *budget)
{
  g_autoptr (GrlDesign) state = grl_design_ref (design);
  g_autoptr (GString) fix = g_string_new (NULL);
  g_autofree char *hole = grl_propose_one_hole (design, hits);

  if (hole != NULL && helps_all (design, terms, hits, hole, budget))
    return g_steal_pointer (&hole);
  for (int round = 0; round < 2; round++)
    for (guint i = 0; i < hits->len; i++)
      {
        const GrlPinHit *hit = grl_pin_hits_at (hits, i);
        g_autoptr (GrlDesign) before = NULL;

        if (is_fine (state, terms, hit->pin))
          continue;
        if (round > 0 || (hit->kind == GRL_ALARM_UNDECIDED && !hit->is_turned)
            || fix->len > MOST_EDIT_BYTES || grl_budget_is_spent (budget))
          return NULL;
        before = g_steal_pointer (&state);
        if ((state = fix_pin (before, terms, hit, fix, budget)) == NULL)
          return NULL;
      }
  return fix->len > 0 ? g_string_free (g_steal_pointer (&fix), FALSE) : NULL;
}
