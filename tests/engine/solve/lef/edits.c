/* Verdicts before and after edits. */
#include "properties.h"

#include "check/lef/change.h"
#include "model/tech/lef-rule.h"
#include "solve/classify.h"
#include "solve/reuse.h"

static char *
pick_place (Trial *self, const GrlGrid *grid)
{
  const SampleLayer *layer = &self->sample->layers[2];
  int x = pick_length (self->random, 0, self->sample->side);
  int y = pick_length (self->random, 0, self->sample->side);
  int width = pick_length (self->random, layer->width, 3 * layer->pitch);
  int height = pick_length (self->random, layer->width, 3 * layer->pitch);

  return g_strdup_printf ("m%d %g,%g,%g,%g", 1 + pick (self->random, grid->n_layers), um (x),
                          um (y), um (x + width), um (y + height));
}

/* An edit that raises, or lowers, a rule that is in force; NULL if the one picked cannot change. */
static char *
pick_rule_edit (Trial *self, const GrlProblem *problem, int sign)
{
  g_autoptr (GArray) settings = grl_rules_list (&problem->rules, problem->grid);
  g_autofree char *name = NULL;
  GrlSetting setting;
  double value;

  if (settings->len == 0)
    return NULL;
  setting = g_array_index (settings, GrlSetting, pick (self->random, (int) settings->len));
  value = grl_rules_get (&problem->rules, setting.rule, setting.layer);
  name = grl_setting_name (setting, problem->grid);
  if (grl_rule_get (setting.rule)->kind != GRL_VALUE_REAL)
    value = MAX (value + sign, 0);
  else if (grl_rule_has (setting.rule, GRL_TRAIT_SQUARE_MICRONS))
    value *= sign > 0 ? 2 : 0.5;
  else
    value = MAX (value + sign * um (pick_length (self->random, STEP, 4 * STEP)), 0);
  return g_strdup_printf ("rule %s=%s", name, grl_number (value).text);
}

static SampleForm
pick_form (Trial *self)
{
  return one_in (self->random, 4) ? WITH_WIRING : WITH_CROWDING;
}

/* `strict` is `lax` with stricter rules, or further obstacles at the end of its list. */
static void
compare (Trial *self, const GrlProblem *lax, const GrlProblem *strict, const char *edit)
{
  g_autoptr (GrlAnswer) harder = trial_solve (self, strict);
  g_autoptr (GrlAnswer) easier = NULL;
  g_autoptr (GrlProblem) moved = NULL;
  g_autoptr (GArray) violations = NULL;

  if (harder->routing == NULL)
    return;
  moved = grl_problem_copy (harder->problem);
  moved->rules = lax->rules;
  g_array_set_size (moved->fixed, lax->fixed->len);
  violations = grl_check_routing (moved, harder->routing);
  if (violations->len > 0)
    trial_fail (self, "a routing is legal only after '%s', and has a %s before", edit,
                grl_violation_name (&g_array_index (violations, GrlViolation, 0)));
  easier = trial_solve (self, lax);
  trial_count (self, "compared");
  if (easier->conflict != NULL)
    trial_fail (self, "routable only after '%s': %s", edit, easier->conflict->text);
}

void
stricter_allows_no_more (Trial *self)
{
  g_autoptr (GrlCutout) cutout = trial_cut (self, pick_form (self));

  for (int i = 0; i < 2; i++)
    {
      g_autofree char *place = pick_place (self, cutout->problem->grid);
      g_autofree char *edit = i == 0 ? g_strconcat ("add obstacle ", place, NULL)
                                     : pick_rule_edit (self, cutout->problem, 1);
      g_autoptr (GrlProblem) strict = edit ? grl_problem_apply (cutout->problem, edit, NULL) : NULL;

      if (strict != NULL)
        compare (self, cutout->problem, strict, edit);
    }
}

static char *
pick_metal_edit (Trial *self, const GrlProblem *problem)
{
  static const char *const verbs[] = { "delete", "disable", "enable", "move" };
  const char *verb = verbs[pick (self->random, G_N_ELEMENTS (verbs))];
  g_autofree char *place = NULL;

  if (grl_problem_n_fixed (problem) == 0)
    return NULL;
  place = grl_fixed_real_place (
      grl_problem_fixed (problem, pick (self->random, grl_problem_n_fixed (problem))),
      problem->grid);
  return g_strdup_printf ("%s obstacle %s%s", verb, place,
                          g_str_equal (verb, "move") ? " by 0.03,-0.02" : "");
}

static char *
pick_edit (Trial *self, const GrlProblem *problem)
{
  GRand *random = self->random;
  g_autofree char *place = pick_place (self, problem->grid);
  const char *net = grl_problem_net (problem, pick (random, grl_problem_n_nets (problem)))->name;
  const char *pin = grl_problem_pin (problem, pick (random, grl_problem_n_pins (problem)))->name;
  const char *toggle = one_in (random, 3) ? "enable" : "disable";
  int dx = pick_length (random, -5 * STEP, 5 * STEP), dy = pick_length (random, -STEP, STEP);

  switch (pick (random, 12))
    {
    case 0:
      return g_strdup_printf ("%s net %s", toggle, net);
    case 1:
      return g_strdup_printf ("%s pin %s", toggle, pin);
    case 2:
      return g_strdup_printf ("move pin %s by %g,%g", pin, um (dx), um (dy));
    case 3:
      return g_strdup_printf ("add obstacle %s", place);
    case 4:
      return g_strdup_printf ("flip cell u%d", pick (random, N_CELLS));
    case 5:
    case 6:
      return pick_metal_edit (self, problem);
    case 7:
    case 8:
      return pick_rule_edit (self, problem, g_rand_boolean (random) ? 1 : -1);
    case 9:
      return g_strdup ("redo");
    default:
      return g_strdup ("undo");
    }
}

/* An answer says so if its class was left open. */
static gboolean
has_settled_class (const GrlAnswer *answer)
{
  return answer->conflict != NULL && strstr (answer->conflict->text, "before the class of") == NULL;
}

/* A window's class is that of the conflict that is shown. A session keeps the one that it has, so
 * where an edit brings a second, a fresh solve may show that, of another class. Then the members of
 * the session's must have its class when they are solved alone. */
static gboolean
has_own_class (Trial *self, const GrlAnswer *live)
{
  g_autoptr (GArray) causes = grl_conflict_causes (live->conflict);
  g_autoptr (GrlProblem) members =
      grl_problem_restrict (live->problem, grl_conflict_question (live->conflict), causes);
  g_autoptr (GrlAnswer) alone = trial_solve (self, members);

  trial_count (self, "two conflicts");
  return alone->routing == NULL
         && (!has_settled_class (alone) || alone->conflict->class == live->conflict->class);
}

static void
compare_answers (Trial *self, const GrlAnswer *live, const GrlProblem *problem, const char *which,
                 const char *edits)
{
  g_autoptr (GrlAnswer) other = trial_solve (self, problem);
  g_autoptr (GArray) violations =
      live->routing != NULL ? grl_check_routing (live->problem, live->routing) : NULL;

  if (violations != NULL && violations->len > 0)
    trial_fail (self, "after%s the session's routing has a %s", edits,
                grl_violation_name (&g_array_index (violations, GrlViolation, 0)));
  if (live->verdict == GRL_VERDICT_UNKNOWN || other->verdict == GRL_VERDICT_UNKNOWN)
    return;
  trial_count (self, which);
  if (live->verdict != other->verdict)
    trial_fail (self, "after%s the session is %s, but not the %s: %s", edits,
                grl_verdict_name (live->verdict), which,
                (live->conflict ? live : other)->conflict->text);
  else if (has_settled_class (live) && has_settled_class (other)
           && live->conflict->class != other->conflict->class && !has_own_class (self, live))
    trial_fail (self, "after%s the session's class is %s, and that of the %s is %s: %s", edits,
                grl_conflict_class_name (live->conflict->class), which,
                grl_conflict_class_name (other->conflict->class), other->conflict->text);
}

void
session_agrees_with_fresh_solve (Trial *self)
{
  g_autoptr (GrlCutout) cutout = trial_cut (self, pick_form (self));
  g_autofree char *path = test_scratch_path ("window.gridlock");
  g_autoptr (GString) edits = g_string_new (NULL);
  g_autoptr (GrlSession) session = NULL;
  g_autoptr (GrlProblem) reopened = NULL;
  g_autoptr (GError) error = NULL;

  if (grl_problem_n_pins (cutout->problem) == 0)
    return;
  session = grl_session_new (cutout->problem, NULL);
  grl_session_set_limits (session, MOST_SECONDS, 1);
  for (int i = 0; i < 6 && grl_session_wait (session, NULL)->verdict != GRL_VERDICT_UNKNOWN; i++)
    {
      g_autofree char *edit = pick_edit (self, grl_session_get_problem (session));

      if (edit == NULL || !grl_session_edit (session, edit, NULL))
        continue;
      g_string_append_printf (edits, " '%s'", edit);
      compare_answers (self, grl_session_wait (session, NULL), grl_session_get_problem (session),
                       "fresh solve", edits->str);
    }
  if (grl_session_save (session, path, &error))
    reopened = grl_problem_load (path, &error);
  if (reopened == NULL)
    trial_fail (self, "after%s the file fails: %s", edits->str, error->message);
  else
    compare_answers (self, grl_session_wait (session, NULL), reopened, "saved file", edits->str);
}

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

void
check_of_change_misses_nothing (Trial *self)
{
  g_autoptr (GrlCutout) cutout = trial_cut (self, WITH_WIRING);
  g_autoptr (GrlAnswer) answer = trial_solve (self, cutout->problem);

  for (int i = 0; answer->routing != NULL && grl_problem_n_pins (cutout->problem) > 0 && i < 30;
       i++)
    {
      g_autofree char *edit = pick_edit (self, answer->problem);
      g_autoptr (GrlProblem) edited = edit ? grl_problem_apply (answer->problem, edit, NULL) : NULL;
      g_autoptr (GrlAnswer) by_pin = edited != NULL ? grl_refute_by_pin (edited) : NULL;
      g_autoptr (GrlRouting) routing = NULL;
      g_autoptr (GArray) all = NULL;
      g_autoptr (GArray) found = NULL;

      if (edited == NULL || by_pin != NULL)
        continue;
      routing = carry_and_damage (self, answer, edited);
      all = grl_check_routing (edited, routing);
      found = grl_check_change (&(GrlChecked){ answer->problem, answer->routing }, edited, routing);
      trial_count (self, all->len > 0 ? "hurt" : "unhurt");
      for (guint k = 0; k < all->len; k++)
        if (!has_violation (found, &g_array_index (all, GrlViolation, k)))
          trial_fail (self, "after '%s' a %s is missed", edit,
                      grl_violation_name (&g_array_index (all, GrlViolation, k)));
      if (all->len == 0 && found->len > 0)
        trial_fail (self, "after '%s' a violation is made up", edit);
    }
}
