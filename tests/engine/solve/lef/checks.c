/* Checks of only what has changed, and what a larger value of a rule does to a check. */
#include "properties.h"

#include "check/lef/change.h"
#include "check/update.h"
#include "model/design/edit.h"
#include "pick-edit.h"
#include "solve/classify.h"
#include "solve/reuse.h"

static gboolean
has_violation (const GArray *violations, const GrlViolation *wanted)
{
  for (guint i = 0; i < violations->len; i++)
    {
      const GrlViolation *other = &g_array_index (violations, GrlViolation, i);

      if (other->kind == wanted->kind && other->rule == wanted->rule
          && (wanted->kind == GRL_VIOLATION_OPEN ? other->a.net == wanted->a.net
                                                 : grl_box_touches (other->box, wanted->box)))
        return TRUE;
    }
  return FALSE;
}

/* The routing of the answer on the edited problem, perhaps less a wire. */
static GrlRouting *
carry_and_damage (Trial *self, const GrlAnswer *answer, const GrlProblem *problem)
{
  g_autoptr (GrlRouting) carried = grl_reuse_routing (answer, problem);
  GrlRouting *routing = grl_routing_of_live_nets (carried, problem);

  if (routing->wires->len > 0 && one_in (self->random, 3))
    g_array_remove_index (routing->wires, pick (self->random, grl_routing_n_wires (routing)));
  return routing;
}

/* Returns all that is wrong. */
static GArray *
compare_checks (Trial *self, GrlChecked before, const GrlAnswer *after, const char *edits)
{
  GArray *all = grl_check_routing (after->problem, after->routing);
  g_autoptr (GArray) found = grl_check_change (&before, after->problem, after->routing);

  trial_count (self, all->len > 0 ? "hurt" : "unhurt");
  for (guint k = 0; k < all->len; k++)
    if (!has_violation (found, &g_array_index (all, GrlViolation, k)))
      trial_fail (self, "after%s a %s is missed", edits,
                  grl_violation_name (&g_array_index (all, GrlViolation, k)));
  if (all->len == 0 && found->len > 0)
    trial_fail (self, "after%s a violation is made up", edits);
  return all;
}

/* A few edits in a row, with the routing left as they hurt it. */
static void
follow_edits (Trial *self, const GrlAnswer *start)
{
  g_autoptr (GrlAnswer) last = grl_answer_ref (start);
  g_autoptr (GString) edits = g_string_new (NULL);
  g_autoptr (GArray) known = NULL;

  for (int i = 0; i < 3; i++)
    {
      g_autofree char *edit = pick_edit (self->random, last->problem, last);
      g_autoptr (GrlProblem) edited = edit ? grl_problem_apply (last->problem, edit, NULL) : NULL;
      g_autoptr (GrlAnswer) by_pin = edited != NULL ? grl_refute_by_pin (edited) : NULL;
      g_autoptr (GrlAnswer) before = NULL;
      g_autoptr (GArray) violations = NULL;

      if (edited == NULL || by_pin != NULL)
        continue;
      g_string_append_printf (edits, " '%s'", edit);
      before = last;
      violations = known;
      last = grl_answer_new (edited);
      last->routing = carry_and_damage (self, before, edited);
      known = compare_checks (self, (GrlChecked){ before->problem, before->routing, violations },
                              last, edits->str);
    }
}

void
check_of_change_misses_nothing (Trial *self)
{
  g_autoptr (GrlCutout) cutout = trial_cut (self, WITH_WIRING);
  g_autoptr (GrlAnswer) answer = trial_solve (self, cutout->problem);

  for (int i = 0; answer->routing != NULL && i < 12; i++)
    follow_edits (self, answer);
}

/* `window` only lends its places and rules. */
static char *
pick_design_edit (Trial *self, const GrlDesign *design, const GrlAnswer *window)
{
  GRand *random = self->random;
  g_autofree char *place = pick_aimed_place (random, window);
  const char *net = grl_design_net (design, pick (random, (int) design->nets->len))->name;
  const GrlViaType *via = grl_tech_via (design->tech, pick (random, (int) design->tech->vias->len));
  const GrlGrid *grid = window->problem->grid;
  int x = grid->x[pick (random, grid->n_cols)], y = grid->y[pick (random, grid->n_rows)];

  switch (pick (random, 10))
    {
    case 0:
      return g_strdup_printf ("add blockage %s", place);
    case 1:
      return g_strdup_printf ("add blockage %s spacing %g", place,
                              um (pick_length (random, 0, 900)));
    case 2:
      return g_strdup_printf ("unroute net %s", net);
    case 3:
      return g_strdup_printf ("flip cell u%d", pick (random, N_CELLS));
    case 4:
      return pick_rule_edit (random, window->problem, g_rand_boolean (random) ? 1 : -1);
    case 5:
    case 6:
      return g_strdup_printf ("add via %s %g,%g on %s", via->name, um (x), um (y), net);
    default:
      return g_strdup_printf ("add patch %s on %s", place, net);
    }
}

/* Where metal is shorted, which of its other faults show depends on how much of it is seen. */
static gboolean
is_at_a_short (const GArray *markers, const GrlMarker *marker)
{
  for (guint i = 0; i < markers->len && !g_str_equal (marker->rule, "short"); i++)
    if (g_str_equal (grl_markers_at (markers, i)->rule, "short")
        && grl_markers_at (markers, i)->plane == marker->plane
        && grl_box_touches (grl_markers_at (markers, i)->box, marker->box))
      return TRUE;
  return FALSE;
}

static void
compare_markers (Trial *self, const GrlDesign *design, const GArray *updated, const GArray *whole,
                 const char *edits)
{
  for (int is_missed = FALSE; is_missed <= TRUE; is_missed++)
    {
      g_autoptr (GArray) rest =
          grl_markers_subtract (is_missed ? whole : updated, is_missed ? updated : whole);

      for (guint i = 0; i < rest->len; i++)
        {
          g_autofree char *text = grl_marker_describe (grl_markers_at (rest, i), design->tech);
          g_autofree char *box = grl_box_to_microns (grl_markers_at (rest, i)->box, design->tech);

          if (!is_at_a_short (whole, grl_markers_at (rest, i)))
            trial_fail (self, "after%s the update %s %s at %s", edits,
                        is_missed ? "misses" : "makes up", text, box);
        }
    }
}

void
update_is_a_whole_check (Trial *self)
{
  g_autoptr (GrlCutout) cutout = trial_cut (self, WITH_WIRING);
  g_autoptr (GrlAnswer) window = grl_answer_new (cutout->problem);
  g_autoptr (GrlDesign) design = grl_design_ref (cutout->design);
  g_autoptr (GArray) markers = grl_design_check_all (design, NULL);
  g_autoptr (GString) edits = g_string_new (NULL);

  window->routing = grl_routing_ref (cutout->old);
  for (int i = 0; i < 10 && design->nets->len > 0; i++)
    {
      g_autofree char *edit = pick_design_edit (self, design, window);
      GrlDesign *edited = edit != NULL ? grl_design_apply (design, edit, NULL) : NULL;
      g_autoptr (GrlDesign) old = NULL;
      g_autoptr (GArray) before = NULL, updated = NULL, undone = NULL;

      if (edited == NULL)
        continue;
      g_string_append_printf (edits, " '%s'", edit);
      old = design;
      before = markers;
      design = edited;
      markers = grl_design_check_all (design, NULL);
      updated = grl_design_check_update (design, old, before, NULL);
      undone = grl_design_check_update (old, design, markers, NULL);
      trial_count (self, markers->len > before->len ? "came" : "none came");
      compare_markers (self, design, updated, markers, edits->str);
      compare_markers (self, old, undone, before, edits->str);
    }
}

static gboolean
has_violation_at (const GArray *violations, GrlBox box)
{
  for (guint i = 0; i < violations->len; i++)
    if (grl_box_touches (g_array_index (violations, GrlViolation, i).box, box))
      return TRUE;
  return FALSE;
}

/* Conflicts and solvers are kept across such an edit. Each rule is doubled again and again, so the
 * planted wiring comes to break it. */
void
larger_value_forbids_no_less (Trial *self)
{
  g_autoptr (GrlCutout) cutout = trial_cut (self, WITH_WIRING);
  g_autoptr (GArray) settings = grl_rules_list (&cutout->problem->rules, cutout->problem->grid);

  for (guint i = 0; i < settings->len; i++)
    {
      GrlSetting setting = g_array_index (settings, GrlSetting, i);
      g_autoptr (GrlProblem) problem = grl_problem_copy (cutout->problem);
      g_autoptr (GArray) found = grl_check_rules (problem, cutout->old);
      const GrlRule *rule = grl_rule_get (setting.rule);

      for (int k = 0;
           k < 3 && grl_rule_grows_stricter (setting.rule) && rule->kind != GRL_VALUE_SWITCH; k++)
        {
          g_autoptr (GArray) before = found;
          double value = 2 * grl_rules_get (&problem->rules, setting.rule, setting.layer);

          grl_rules_set (&problem->rules, setting.rule, setting.layer, value);
          found = grl_check_rules (problem, cutout->old);
          trial_count (self, before->len > 0 ? "broken before" : "met before");
          for (guint n = 0; n < before->len; n++)
            if (!has_violation_at (found, g_array_index (before, GrlViolation, n).box))
              trial_fail (self, "%s=%g on layer %d allows more than half of that", rule->name,
                          value, setting.layer);
        }
    }
}
