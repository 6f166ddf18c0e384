/* Verdicts before and after edits. */
#include "properties.h"

#include "pick-edit.h"
#include "solve/decide.h"
#include "solve/reuse.h"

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
      g_autofree char *place = pick_place (self->random, cutout->problem->grid);
      g_autofree char *edit = i == 0 ? g_strconcat ("add obstacle ", place, NULL)
                                     : pick_rule_edit (self->random, cutout->problem, 1);
      g_autoptr (GrlProblem) strict = edit ? grl_problem_apply (cutout->problem, edit, NULL) : NULL;

      if (strict != NULL)
        compare (self, cutout->problem, strict, edit);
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

/* A fresh solve refutes only the sites and access points that it has tried. A session may have kept
 * further sites, or a pad that still touches a pin which has moved from under its centre. */
static gboolean
is_beyond_its_claim (const GrlAnswer *live, const GrlAnswer *other)
{
  g_autoptr (GrlLines) lines = grl_lines_new (other->problem->grid);
  g_autoptr (GrlDecision) adopted = NULL;

  if (live->routing == NULL || other->conflict == NULL
      || other->conflict->holds == GRL_HOLDS_ANY_ROUTER)
    return FALSE;
  grl_lines_add_routing (lines, live->routing, live->problem->grid);
  adopted = grl_decision_new (live->problem, GRL_QUESTION_WHOLE, live->routing);
  return lines->n_added > 0 || !grl_router_is_complete (adopted->router);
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
  if (live->verdict == GRL_VERDICT_UNKNOWN || other->verdict == GRL_VERDICT_UNKNOWN
      || is_beyond_its_claim (live, other))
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
      g_autofree char *edit = pick_edit (self->random, grl_session_get_problem (session),
                                         grl_session_wait (session, NULL));

      if (edit == NULL || !grl_session_edit (session, edit, NULL))
        continue;
      g_string_append_printf (edits, " '%s'", edit);
      if (g_test_verbose ())
        g_test_message ("%s", edit);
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
