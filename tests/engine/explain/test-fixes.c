#include "seeded.h"

#include "explain/ladder.h"
#include "support/edited.h"
#include "support/support.h"

#define FIRST_SEED 14
#define N_SEEDED 6 /* tests/bench/explain.py takes 50, to the referee */

static const GrlBudget alone = { .jobs = 1 };

static GrlProblem *
apply_all_but (const GrlProblem *problem, const GrlFix *fix, guint left_out)
{
  GrlProblem *edited = grl_problem_ref (problem);

  for (guint i = 0; i < fix->edits->len && edited != NULL; i++)
    if (i != left_out)
      {
        g_autoptr (GrlProblem) before = edited;

        edited = grl_problem_apply (before, fix->edits->pdata[i], NULL);
      }
  return edited;
}

static void
assert_unroutable (const GrlProblem *problem)
{
  g_autoptr (GrlAnswer) answer = grl_solve (problem, NULL, &alone);

  g_assert_cmpint (answer->verdict, ==, GRL_VERDICT_UNROUTABLE);
}

/* Raises each rule that the fix has lowered by one rung, on all the layers where it did. */
static void
assert_tight (const GrlProblem *before, const GrlProblem *after, const GrlFix *fix)
{
  for (guint i = 0; i < fix->edits->len; i++)
    {
      g_autoptr (GrlProblem) shorter = apply_all_but (before, fix, i);

      if (shorter != NULL)
        assert_unroutable (shorter);
    }
  for (GrlRuleId id = 0; id < GRL_N_RULES; id++)
    {
      g_autoptr (GrlProblem) stricter = grl_problem_copy (after);

      for (int layer = 1; layer <= before->grid->n_layers; layer++)
        if (grl_setting_get ((GrlSetting){ id, layer }, after)
            < grl_setting_get ((GrlSetting){ id, layer }, before))
          {
            g_autoptr (GArray) ladder = grl_ladder_new (before, (GrlSetting){ id, layer }, 0);
            int rung = grl_ladder_find (ladder, grl_rules_get (&after->rules, id, layer));

            grl_rules_set (&stricter->rules, id, layer, grl_ladder_at (ladder, rung + 1));
          }
      if (!grl_rules_equal (&stricter->rules, &after->rules, after->grid))
        assert_unroutable (stricter);
    }
}

static void
count_fix (const GrlFix *fix, gpointer count)
{
  ++*(guint *) count;
}

/* Returns the fixes' edits, a line for each. */
static char *
find_and_verify (const GrlAnswer *answer)
{
  guint n_announced = 0;
  g_autoptr (GPtrArray) fixes = grl_find_fixes (answer, count_fix, &n_announced, &alone);
  GString *edits = g_string_new ("\n");

  g_assert_cmpuint (fixes->len, >, 0);
  g_assert_cmpuint (n_announced, ==, fixes->len);
  for (guint i = 0; i < fixes->len; i++)
    {
      const GrlFix *fix = fixes->pdata[i];
      g_autoptr (GrlProblem) one_by_one = apply_all_but (answer->problem, fix, G_MAXUINT);
      g_autoptr (GrlProblem) at_once = test_apply (answer->problem, fix->edit);
      g_autoptr (GArray) violations = grl_check_routing (at_once, fix->answer->routing);

      g_assert_nonnull (one_by_one);
      g_assert_cmpuint (violations->len, ==, 0);
      g_assert_cmpint (fix->size, >=, i > 0 ? ((GrlFix *) fixes->pdata[i - 1])->size : 1);
      g_assert_cmpint (fix->changes_rules, ==,
                       strstr (fix->edit, "rule ") || strstr (fix->edit, "waive "));
      if (fix->tight)
        assert_tight (answer->problem, at_once, fix);
      g_string_append_printf (edits, "%s\n", fix->edit);
    }
  g_test_message ("%s", edits->str);
  return g_string_free (edits, FALSE);
}

static char *
fixes_for (const char *edit)
{
  g_autoptr (GrlAnswer) answer = test_answer (edit, GRL_VERDICT_UNROUTABLE);

  return find_and_verify (answer);
}

#define assert_offers(edits, pattern)                                                              \
  g_assert_true (g_regex_match_simple ("^" pattern "$", edits, G_REGEX_MULTILINE, 0))

static void
test_every_kind_for_one_clash (void)
{
  g_autofree char *edits =
      fixes_for (TEST_CLASH "; add cell u at row 0..10 col 2..4; add cell v at row 0..10 col 5..7");

  g_assert_true (g_str_has_prefix (edits, "\nresize pin a1 to M1 row 3..6 col 4\n"));
  assert_offers (edits, "rule vr=2");
  assert_offers (edits, "rule M1.vr=2");
  assert_offers (edits, "waive vr at M1 .*");
  assert_offers (edits, "(shift|flip) cell u.*");
}

static void
test_a_fix_never_tightens_a_layer (void)
{
  g_autofree char *edits = fixes_for (TEST_CLASH "; layers 4; rule M2.vr=1");

  assert_offers (edits, "rule M1.vr=2 M3.vr=2");
}

static void
test_two_conflicts_need_two_edits (void)
{
  g_autofree char *edits =
      fixes_for (TEST_CLASH "; add net c; add net \"d; e\"; add pin c1 at M1 row 14..16 col 4 on c;"
                            "add pin \"d 1\" at M1 row 14..16 col 5 on \"d; e\"; net c leaves;"
                            "net \"d; e\" leaves; rename pin c1 to \"c 1\"");

  assert_offers (edits, "resize pin [^;]*; resize pin [^;]*");
  assert_offers (edits, "waive [^;]*; waive [^;]*");
  assert_offers (edits, "rule vr=2");
}

static void
test_a_cut_needs_room (void)
{
  g_autoptr (GrlProblem) problem = grl_example_open ("congestion", NULL);
  g_autoptr (GrlAnswer) answer = grl_solve (problem, NULL, NULL);
  g_autofree char *edits = find_and_verify (answer);

  assert_offers (edits, "delete obstacle .*");
  assert_offers (edits, "layers [0-9]");
  g_assert_null (strstr (edits, "rule"));
}

static void
test_a_net_is_left_out_as_a_last_resort (void)
{
  g_autofree char *edits =
      fixes_for ("add net a; add net b; add pin a1 at M1 row 4 col 4 on a; net a leaves;"
                 "add port M2 row 1 col -2..13 on b; add port M2 row 4 col -2..13 on b;"
                 "add port M2 row 2 col -2..13 on b; add port M2 row 3 col -2..13 on b;"
                 "add port M2 row 5 col -2..13 on b; add port M2 row 6 col -2..13 on b");

  assert_offers (edits, "disable net [ab]");
}

static void
test_nothing_comes_of_a_spent_budget (void)
{
  g_autoptr (GrlAnswer) answer = test_answer (TEST_CLASH, GRL_VERDICT_UNROUTABLE);
  g_autoptr (GPtrArray) fixes = grl_find_fixes (answer, NULL, NULL, &(GrlBudget){ .deadline = 1 });

  g_assert_cmpuint (fixes->len, ==, 0);
}

static void
test_ladder_of_via_spacing (void)
{
  static const double expected[] = { 0, 1, 1.5, 2, 2.24, 2.9, 3 };
  g_autoptr (GrlProblem) problem = test_clip_edited (12, NULL);
  g_autoptr (GArray) ladder = grl_ladder_new (problem, (GrlSetting){ GRL_RULE_VR }, 3);

  g_assert_cmpmem (ladder->data, ladder->len * sizeof (double), expected, sizeof expected);
}

static void
test_ladder_skips_values_that_are_refused (void)
{
  static const double expected[] = { 0, 4, 8 };
  g_autoptr (GrlProblem) problem = test_clip_edited (12, NULL);
  g_autoptr (GArray) ladder = grl_ladder_new (problem, (GrlSetting){ grl_rule_find ("vblock") }, 8);

  g_assert_cmpmem (ladder->data, ladder->len * sizeof (double), expected, sizeof expected);
}

static void
test_seeded_clips (void)
{
  for (int seed = FIRST_SEED, n_done = 0; n_done < N_SEEDED; seed++)
    {
      g_autoptr (GrlProblem) problem = test_seeded_clip (seed);
      g_autoptr (GrlAnswer) answer = test_refute (problem);

      g_test_message ("seed %d", seed);
      if (answer != NULL)
        g_free (find_and_verify (answer));
      n_done += answer != NULL;
    }
}

static void
test_real_clips (void)
{
  g_autoptr (GPtrArray) answers = test_real_conflicts ();

  for (guint i = 0; answers != NULL && i < answers->len; i++)
    {
      g_autofree char *edits = find_and_verify (answers->pdata[i]);

      assert_offers (edits, "rule vr=2");
      assert_offers (edits, "resize pin [^;]*");
    }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/fixes/kinds", test_every_kind_for_one_clash);
  g_test_add_func ("/fixes/layers-differ", test_a_fix_never_tightens_a_layer);
  g_test_add_func ("/fixes/two-conflicts", test_two_conflicts_need_two_edits);
  g_test_add_func ("/fixes/cut", test_a_cut_needs_room);
  g_test_add_func ("/fixes/last-resort", test_a_net_is_left_out_as_a_last_resort);
  g_test_add_func ("/fixes/spent", test_nothing_comes_of_a_spent_budget);
  g_test_add_func ("/fixes/ladder", test_ladder_of_via_spacing);
  g_test_add_func ("/fixes/ladder-steps", test_ladder_skips_values_that_are_refused);
  g_test_add_func ("/fixes/real", test_real_clips);
  g_test_add_func ("/fixes/seeded", test_seeded_clips);
  return g_test_run ();
}
