#include "solve/reuse.h"

#include "base/ints.h"
#include "solve/exact/exact.h"
#include "solve/options.h"

GrlRouting *
grl_reuse_routing (const GrlAnswer *before, const GrlProblem *problem)
{
  const GrlGrid *from = before->problem->grid, *to = problem->grid;
  g_autoptr (GrlRouting) old = from != to && from->tech != NULL && to->tech != NULL
                                   ? grl_routing_carry (before->routing, from, to)
                                   : grl_routing_ref (before->routing);
  g_autoptr (GHashTable) numbers = g_hash_table_new (g_str_hash, g_str_equal);
  g_autofree int *renumbered = g_new (int, grl_problem_n_nets (before->problem));
  GrlRouting *routing = grl_routing_new ();

  for (int net = 0; net < grl_problem_n_nets (problem); net++)
    g_hash_table_insert (numbers, (gpointer) grl_problem_net (problem, net)->name,
                         GINT_TO_POINTER (net + 1));
  for (int net = 0; net < grl_problem_n_nets (before->problem); net++)
    renumbered[net] = GPOINTER_TO_INT (g_hash_table_lookup (
                          numbers, grl_problem_net (before->problem, net)->name))
                      - 1;
  for (int i = 0; i < grl_routing_n_wires (old); i++)
    if (renumbered[grl_routing_wire (old, i)->net] != GRL_NONE)
      grl_routing_add_wire (routing, renumbered[grl_routing_wire (old, i)->net],
                            grl_routing_wire (old, i)->run);
  for (int i = 0; i < grl_routing_n_vias (old); i++)
    {
      const GrlVia *via = grl_routing_via (old, i);

      if (renumbered[via->net] != GRL_NONE && grl_grid_has_site (problem->grid, via->site))
        grl_routing_add_via (routing, renumbered[via->net], via->site, via->shape);
    }
  return routing;
}

static gboolean
same_net (const GrlProblem *a, const GrlProblem *b, int i)
{
  return i < grl_problem_n_nets (b)
         && g_str_equal (grl_problem_net (a, i)->name, grl_problem_net (b, i)->name)
         && grl_problem_net (a, i)->leaves == grl_problem_net (b, i)->leaves
         && grl_problem_net (a, i)->off == grl_problem_net (b, i)->off;
}

static gboolean
same_pin (const GrlProblem *a, const GrlProblem *b, int i)
{
  const GrlPin *old = grl_problem_pin (a, i),
               *now = i < grl_problem_n_pins (b) ? grl_problem_pin (b, i) : NULL;

  return now != NULL && old->net == now->net && old->off == now->off
         && grl_run_equal (old->run, now->run) && old->real.shapes == now->real.shapes
         && g_str_equal (old->name, now->name) && g_strcmp0 (old->label, now->label) == 0;
}

static gboolean
same_fixed (const GrlProblem *a, const GrlProblem *b, int i)
{
  const GrlFixed *old = grl_problem_fixed (a, i),
                 *now = i < grl_problem_n_fixed (b) ? grl_problem_fixed (b, i) : NULL;

  return now != NULL && old->net == now->net && old->off == now->off && old->is_via == now->is_via
         && grl_run_equal (old->run, now->run) && old->real.shapes == now->real.shapes;
}

static gboolean
same_rules (const GrlProblem *a, const GrlProblem *b, GrlRuleMask rules)
{
  for (GrlRuleId id = 0; id < GRL_N_RULES; id++)
    for (int layer = 1; (rules & GRL_RULE_BIT (id)) && layer <= a->grid->n_layers; layer++)
      if (grl_rules_get (&a->rules, id, layer) != grl_rules_get (&b->rules, id, layer))
        return FALSE;
  return a->grid == b->grid && a->waivers->len == b->waivers->len
         && (a->waivers->len == 0
             || memcmp (a->waivers->data, b->waivers->data, a->waivers->len * sizeof (GrlWaiver))
                    == 0);
}

/* In a window of a design, an unconnected pin is metal that nothing switches off. */
static gboolean
is_in_the_way (const GrlProblem *problem, int pin)
{
  return problem->grid->tech != NULL && grl_problem_pin (problem, pin)->net == GRL_NONE;
}

/* Whether all that the conflict takes from `a` stands in `b` too, at the same index. */
static gboolean
members_carry_over (const GrlConflict *conflict, const GrlProblem *a, const GrlProblem *b)
{
  for (int i = 0; i < grl_ints_len (conflict->nets); i++)
    if (!same_net (a, b, grl_ints_at (conflict->nets, i)))
      return FALSE;
  for (int i = 0; i < grl_problem_n_pins (a); i++)
    if ((grl_ints_contain (conflict->nets, grl_problem_pin (a, i)->net) || is_in_the_way (a, i))
        && !same_pin (a, b, i))
      return FALSE;
  for (int i = 0; i < grl_problem_n_fixed (a); i++)
    if ((grl_ints_contain (conflict->nets, grl_problem_fixed (a, i)->net)
         || grl_ints_contain (conflict->obstacles, i))
        && !same_fixed (a, b, i))
      return FALSE;
  return TRUE;
}

/* A conflict is a statement about the problem with all but its members switched off. That problem
 * is made of the grid, the waivers, the values of the conflict's rules, its obstacles, its nets
 * with all their pins and fixed metal, and the metal that cannot be switched off. If these are the
 * same in `problem`, so is that problem: it is refuted still, and so is each proof that a member is
 * needed. Whatever else `problem` has only asks for more.
 *
 * The comparison runs both ways, since a member net must not have gained a pin or a wire either. A
 * pin's fault is not kept, since it is found anew before anything else. */
gboolean
grl_reuse_keeps_conflict (const GrlAnswer *before, const GrlProblem *problem)
{
  const GrlConflict *conflict = before->conflict;

  return conflict != NULL && g_strcmp0 (before->method, GRL_METHOD_TRACKS_ONLY) != 0
         && conflict->pin_fault == GRL_PIN_FAULT_NONE
         && same_rules (before->problem, problem, conflict->rules)
         && members_carry_over (conflict, before->problem, problem)
         && members_carry_over (conflict, problem, before->problem);
}

gboolean
grl_reuse_only_pins_differ (const GrlProblem *a, const GrlProblem *b)
{
  if (a->nets->len != b->nets->len || a->fixed->len != b->fixed->len
      || !same_rules (a, b, ~(GrlRuleMask) 0))
    return FALSE;
  for (int i = 0; i < grl_problem_n_nets (a); i++)
    if (!same_net (a, b, i))
      return FALSE;
  for (int i = 0; i < grl_problem_n_fixed (a); i++)
    if (!same_fixed (a, b, i))
      return FALSE;
  return TRUE;
}
