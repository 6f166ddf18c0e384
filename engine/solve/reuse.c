#include "solve/reuse.h"

#include "base/ints.h"
#include "model/tech/lef-rule.h"
#include "model/tech/real.h"
#include "model/tech/router-limits.h"
#include "solve/exact/exact.h"
#include "solve/options.h"

const GrlAnswer *
grl_reuse_last_routable (const GrlAnswer *answer)
{
  return answer == NULL || answer->routing != NULL ? answer : answer->last_routable;
}

GrlProblem *
grl_reuse_on_sites_of (const GrlProblem *problem, const GrlAnswer *earlier)
{
  GrlProblem *moved;

  if (earlier == NULL || earlier->problem->grid == problem->grid
      || !grl_grid_includes (earlier->problem->grid, problem->grid))
    return NULL;
  moved = grl_problem_copy (problem);
  grl_problem_move_to_grid (moved, earlier->problem->grid);
  moved->notes = grl_problem_keep (moved, earlier->problem->notes);
  return moved;
}

void
grl_lines_add_routing (GrlLines *lines, const GrlRouting *routing, const GrlGrid *grid)
{
  for (int i = 0; i < grl_routing_n_wires (routing); i++)
    {
      GrlRun run = grl_routing_wire (routing, i)->run;

      grl_lines_add_site (lines, run.layer, (GrlPoint){ grid->x[run.col0], grid->y[run.row0] });
      grl_lines_add_site (lines, run.layer, (GrlPoint){ grid->x[run.col1], grid->y[run.row1] });
    }
  for (int i = 0; i < grl_routing_n_vias (routing); i++)
    {
      GrlSite site = grl_routing_via (routing, i)->site;

      for (int layer = site.layer; layer <= site.layer + 1; layer++)
        grl_lines_add_site (lines, layer, (GrlPoint){ grid->x[site.col], grid->y[site.row] });
    }
}

GrlRouting *
grl_routing_of_live_nets (const GrlRouting *routing, const GrlProblem *problem)
{
  GrlRouting *live = grl_routing_new ();

  for (int i = 0; i < grl_routing_n_wires (routing); i++)
    if (!grl_problem_net (problem, grl_routing_wire (routing, i)->net)->off)
      g_array_append_vals (live->wires, grl_routing_wire (routing, i), 1);
  for (int i = 0; i < grl_routing_n_vias (routing); i++)
    if (!grl_problem_net (problem, grl_routing_via (routing, i)->net)->off)
      g_array_append_vals (live->vias, grl_routing_via (routing, i), 1);
  return live;
}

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
same_pin_shape (const GrlProblem *a, const GrlProblem *b, int i)
{
  const GrlPin *old = grl_problem_pin (a, i),
               *now = i < grl_problem_n_pins (b) ? grl_problem_pin (b, i) : NULL;

  return now != NULL && old->net == now->net && grl_run_equal (old->run, now->run)
         && old->real.shapes == now->real.shapes && g_str_equal (old->name, now->name)
         && g_strcmp0 (old->label, now->label) == 0;
}

static gboolean
same_pin (const GrlProblem *a, const GrlProblem *b, int i)
{
  return same_pin_shape (a, b, i) && grl_problem_pin (a, i)->off == grl_problem_pin (b, i)->off;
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
same_waivers (const GrlProblem *a, const GrlProblem *b)
{
  return a->waivers->len == b->waivers->len
         && (a->waivers->len == 0
             || memcmp (a->waivers->data, b->waivers->data, a->waivers->len * sizeof (GrlWaiver))
                    == 0);
}

static gboolean
same_rules (const GrlProblem *a, const GrlProblem *b, GrlRuleMask rules)
{
  for (GrlRuleId id = 0; id < GRL_N_RULES; id++)
    for (int layer = 1; (rules & GRL_RULE_BIT (id)) && layer <= a->grid->n_layers; layer++)
      if (grl_rules_get (&a->rules, id, layer) != grl_rules_get (&b->rules, id, layer))
        return FALSE;
  return a->grid == b->grid && same_waivers (a, b);
}

/* In a window of a design, an unconnected pin is metal that nothing switches off. */
static gboolean
is_in_the_way (const GrlProblem *problem, int pin)
{
  return problem->grid->tech != NULL && grl_problem_pin (problem, pin)->net == GRL_NONE;
}

/* Below the router's layers a site serves the net of the nearest pin or port, within a reach that
 * depends on the rules. So there each net's metal matters to the others, and more of a rule frees
 * more. */
static gboolean
same_claims (const GrlProblem *a, const GrlProblem *b)
{
  for (int layer = 1; layer <= a->grid->n_layers; layer++)
    {
      if (!grl_grid_has_only_patches (a->grid, layer))
        continue;
      if (!grl_grid_has_only_patches (b->grid, layer)
          || grl_problem_patch_reach (b, layer) > grl_problem_patch_reach (a, layer))
        return FALSE;
      for (int i = 0; i < MAX (grl_problem_n_pins (a), grl_problem_n_pins (b)); i++)
        if (i >= grl_problem_n_pins (a) || !same_pin_shape (a, b, i))
          return FALSE;
      for (int i = 0; i < grl_problem_n_fixed (a); i++)
        if (grl_problem_fixed (a, i)->net != GRL_NONE && !same_fixed (a, b, i))
          return FALSE;
    }
  return TRUE;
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

/* Whether `a` has the owner of a shape of `b` too, as it is there. */
static gboolean
is_also_in (const GrlProblem *a, const GrlProblem *b, const GrlShape *shape)
{
  int i = shape->owner - grl_problem_n_pins (b);

  if (i >= 0)
    return same_fixed (b, a, i) && grl_problem_fixed_is_live (a, grl_problem_fixed (a, i));
  return same_pin_shape (b, a, shape->owner)
         && (is_in_the_way (a, shape->owner)
             || grl_problem_pin_is_live (a, grl_problem_pin (a, shape->owner)));
}

/* Metal hides a line end from what lies beyond it, which keeps its spacing from that metal. So it
 * must be nearer to the line end than the rules reach, by that spacing. */
static GrlBox
find_shadow (const GrlTech *tech, const GrlTechRules *rules, const GrlShape *shape)
{
  int layer = GRL_PLANE_LAYER (shape->plane);
  int spacing =
      grl_shape_stands_apart (shape) ? 0 : grl_tech_rules_least_spacing (rules, shape->plane);
  int reach = grl_tech_rules_reach (rules, shape->plane, tech->layers[layer].width);

  return grl_box_grow (shape->box,
                       GRL_PLANE_IS_CUT (shape->plane) ? 0 : MAX (reach - spacing - 1, 0));
}

/* Further metal of a net changes that net, which is then no cause in both problems. */
gboolean
grl_reuse_covers_an_edge (const GrlProblem *a, const GrlProblem *b)
{
  const GrlTech *tech = b->grid->tech;
  g_autoptr (GArray) old = grl_problem_list_shapes (a);
  g_autoptr (GArray) new = grl_problem_list_shapes (b);
  g_autofree GrlTechRules *rules = grl_tech_rules_with_rules (&tech->rules, &b->rules);

  for (guint k = 0; k < new->len; k++)
    {
      const GrlShape *further = grl_shapes_at (new, k);
      gboolean is_of_net = further->net >= 0 && further->net < grl_problem_n_nets (b);
      GrlBox shadow;

      if (is_also_in (a, b, further))
        continue;
      shadow = find_shadow (tech, rules, further);
      for (guint i = 0; i < old->len; i++)
        {
          const GrlShape *shape = grl_shapes_at (old, i);

          if (shape->plane == further->plane && grl_box_touches (shape->box, shadow)
              && !(is_of_net && shape->net == further->net))
            return TRUE;
        }
    }
  return FALSE;
}

/* Whether the conflict names a rule that judges outlines, and `problem` covers an edge that the
 * members alone leave bare. */
static gboolean
may_be_covered (const GrlAnswer *before, const GrlProblem *problem)
{
  GrlRuleMask rules = before->conflict->rules;
  g_autoptr (GArray) causes = NULL;
  g_autoptr (GrlProblem) members = NULL;
  gboolean judges_outlines = FALSE;

  for (GrlRuleId id; grl_rules_take (&rules, &id);)
    judges_outlines |= id >= GRL_FIRST_LEF_RULE && !grl_rule_has (id, GRL_TRAIT_BANS);
  if (!judges_outlines || before->conflict->proof != NULL)
    return FALSE;
  causes = grl_conflict_causes (before->conflict);
  members = grl_problem_restrict (before->problem, GRL_QUESTION_WHOLE, causes);
  return grl_reuse_covers_an_edge (members, problem);
}

/* Whether the answer has a conflict that stood up to the search off the tracks. A pin's fault is
 * not kept, since it is found anew before anything else. */
static gboolean
has_lasting_conflict (const GrlAnswer *answer)
{
  return answer->conflict != NULL && answer->conflict->pin_fault == GRL_PIN_FAULT_NONE
         && g_strcmp0 (answer->method, GRL_METHOD_TRACKS_ONLY) != 0
         && g_strcmp0 (answer->method, GRL_METHOD_UNFINISHED) != 0;
}

/* A conflict is a statement about the problem with all but its members switched off. That problem
 * is made of the grid, the waivers, the values of the conflict's rules, its obstacles, its nets
 * with all their pins and fixed metal, and the metal that cannot be switched off. If these are the
 * same in `problem`, so is that problem: it is refuted still, and so is each proof that a member is
 * needed. Whatever else `problem` has only asks for more, unless it covers a member's edge.
 *
 * The comparison runs both ways, since a member net must not have gained a pin or a wire either. */
gboolean
grl_reuse_keeps_conflict (const GrlAnswer *before, const GrlProblem *problem)
{
  const GrlConflict *conflict = before->conflict;

  return has_lasting_conflict (before) && same_rules (before->problem, problem, conflict->rules)
         && same_claims (before->problem, problem)
         && members_carry_over (conflict, before->problem, problem)
         && members_carry_over (conflict, problem, before->problem)
         && !may_be_covered (before, problem);
}

gboolean
grl_reuse_has_same_ground (const GrlProblem *a, const GrlProblem *b)
{
  for (int i = 0; i < grl_problem_n_pins (a); i++)
    if (is_in_the_way (a, i) && !same_pin_shape (a, b, i))
      return FALSE;
  return grl_grid_includes (a->grid, b->grid) && grl_grid_includes (b->grid, a->grid)
         && same_waivers (a, b) && same_claims (a, b);
}

gboolean
grl_pin_only_takes_vias (const GrlProblem *problem, int pin)
{
  GrlRun run = grl_problem_pin (problem, pin)->run;

  if (problem->grid->tech != NULL || !problem->grid->layers[run.layer].pins_only
      || problem->grid->layers[run.layer].n_via_shapes > 1 || run.col0 < 0
      || run.col1 >= problem->grid->n_cols)
    return FALSE;
  for (int i = 0; i < grl_problem_n_pins (problem); i++)
    if (i != pin
        && grl_box_touches (grl_run_extent (run),
                            grl_run_extent (grl_problem_pin (problem, i)->run)))
      return FALSE;
  for (int i = 0; i < grl_problem_n_fixed (problem); i++)
    if (grl_problem_fixed (problem, i)->run.layer <= run.layer
        && grl_box_touches (grl_run_extent (run),
                            grl_run_extent (grl_problem_fixed (problem, i)->run)))
      return FALSE;
  return TRUE;
}

/* Whether the pin of `a` is in `b` too, or a part of it. What lands on the part lands on the whole,
 * and the rest of that is in nobody's way. */
static gboolean
is_pin_no_easier (const GrlProblem *a, const GrlProblem *b, int i)
{
  const GrlPin *old = grl_problem_pin (a, i),
               *now = i < grl_problem_n_pins (b) ? grl_problem_pin (b, i) : NULL;

  return same_pin_shape (a, b, i)
         || (now != NULL && old->net == now->net && old->run.layer == now->run.layer
             && grl_box_covers (grl_run_extent (old->run), grl_run_extent (now->run))
             && grl_pin_only_takes_vias (a, i));
}

/* In the whole question, no pin that is on may have gone off. */
static gboolean
pins_carry (const GrlProblem *a, const GrlProblem *b, GrlQuestion question, int net)
{
  for (int i = 0; i < grl_problem_n_pins (a); i++)
    if (grl_problem_pin (a, i)->net == net
        && (!is_pin_no_easier (a, b, i)
            || (question == GRL_QUESTION_WHOLE
                && grl_problem_pin (b, i)->off > grl_problem_pin (a, i)->off)))
      return FALSE;
  for (int i = 0; i < grl_problem_n_pins (b); i++)
    if (grl_problem_pin (b, i)->net == net
        && (i >= grl_problem_n_pins (a) || grl_problem_pin (a, i)->net != net))
      return FALSE;
  return TRUE;
}

/* Whether the net's fixed metal in `a` is its in `b` too. */
static gboolean
has_fixed_of (const GrlProblem *a, const GrlProblem *b, int net)
{
  for (int i = 0; i < grl_problem_n_fixed (a); i++)
    if (grl_problem_fixed (a, i)->net == net && !same_fixed (a, b, i))
      return FALSE;
  return TRUE;
}

gboolean
grl_rule_grows_stricter (GrlRuleId id)
{
  return id < GRL_FIRST_LEF_RULE || grl_rule_has (id, GRL_TRAIT_REACHES)
         || grl_rule_has (id, GRL_TRAIT_LIMITS);
}

/* A net must have gained no metal, which would conduct. In the access question each pin is a cause
 * of its own. */
gboolean
grl_reuse_carries (const GrlProblem *a, const GrlProblem *b, GrlQuestion question, GrlCause cause)
{
  g_assert (cause.kind != GRL_CAUSE_PIN);
  if (cause.kind == GRL_CAUSE_OBSTACLE)
    return same_fixed (a, b, cause.index);
  if (cause.kind == GRL_CAUSE_NET)
    return same_net (a, b, cause.index) && pins_carry (a, b, question, cause.index)
           && has_fixed_of (a, b, cause.index) && has_fixed_of (b, a, cause.index);
  for (int layer = 1; layer <= a->grid->n_layers; layer++)
    {
      double old = grl_rules_get (&a->rules, cause.index, layer);
      double now = grl_rules_get (&b->rules, cause.index, layer);

      if (now < old || (now > old && old > 0 && !grl_rule_grows_stricter (cause.index)))
        return FALSE;
    }
  return TRUE;
}

/* As above, but `problem` may ask more of the members. */
gboolean
grl_reuse_keeps_verdict (const GrlAnswer *before, const GrlProblem *problem)
{
  g_autoptr (GArray) causes = NULL;

  if (!has_lasting_conflict (before) || !grl_reuse_has_same_ground (before->problem, problem))
    return FALSE;
  causes = grl_conflict_causes (before->conflict);
  for (guint i = 0; i < causes->len; i++)
    if (grl_causes_at (causes, i).kind != GRL_CAUSE_PIN
        && !grl_reuse_carries (before->problem, problem, GRL_QUESTION_WHOLE,
                               grl_causes_at (causes, i)))
      return FALSE;
  return !may_be_covered (before, problem);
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
