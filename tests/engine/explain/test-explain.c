#include "replay.h"
#include "seeded.h"

#include "base/ints.h"
#include "support/edited.h"
#include "support/support.h"

#define N_SEEDS 250

static GrlExplanation *
explain (const char *edit)
{
  g_autoptr (GrlAnswer) answer = test_answer (edit, GRL_VERDICT_UNROUTABLE);

  return grl_explain (answer->problem, answer->conflict, GRL_EXPLAIN_QUICKLY);
}

#define assert_like(text, pattern)                                                                 \
  g_assert_cmpstr (g_pattern_match_simple (pattern, text) ? pattern : (text), ==, pattern)

static void
test_cases_that_fail_alike_are_told_once (void)
{
  g_autoptr (GrlExplanation) explanation = explain (TEST_CLASH);
  const GrlStep *split = grl_explanation_step (explanation, 0);

  g_assert_cmpint (grl_explanation_n_steps (explanation), ==, 3);
  g_assert_cmpuint (split->cases->len, ==, 3);
  g_assert_cmpstr (split->text, ==, "Pin a1 of a needs a via. Its choices are rows 4, 5 and 6.");
  assert_like (grl_explanation_step (explanation, 1)->text,
               "Case A: suppose that pin a1 of a takes its via at row 4. Pin b1 of b needs a via. "
               "“Via spacing” rules out rows 4, 5 and 6, * at most √5, and must be over 2.24. "
               "*a dead end. *rows 5 and 6 fail in the same way.");
  g_assert_cmpstr (test_replay (explanation), ==, NULL);
}

static void
test_replay_finds_faults (void)
{
  g_autoptr (GrlExplanation) explanation = explain (TEST_CLASH);
  GrlStep *split = explanation->steps->pdata[0], *dead_end = explanation->steps->pdata[1];
  GrlExclusion *why = &g_array_index (dead_end->excluded, GrlExclusion, 0), sound = *why;

  why->rule = GRL_RULE_NOSTACK;
  assert_like (test_replay (explanation), "*does not follow*");
  *why = sound;
  why->by.part.site.row++;
  assert_like (test_replay (explanation), "*not known*");
  *why = sound;
  g_array_set_size (split->choices, 2);
  g_ptr_array_set_size (split->cases, 2);
  assert_like (test_replay (explanation), "*neither ruled out nor a choice");
}

static GrlRuleMask
rules_named (const GrlExplanation *explanation)
{
  GrlRuleMask rules = 0;

  for (int i = 0; i < grl_explanation_n_steps (explanation); i++)
    for (guint k = 0; k < grl_explanation_step (explanation, i)->excluded->len; k++)
      rules |= GRL_RULE_BIT (grl_step_exclusion (grl_explanation_step (explanation, i), k)->rule);
  return rules & ~GRL_RULE_BIT (GRL_NO_RULE);
}

static void
test_seeded_arguments_hold (void)
{
  int n_conflicts[GRL_CONFLICT_CONGESTION + 1] = { 0 },
                                            n_argued[GRL_CONFLICT_CONGESTION + 1] = { 0 };
  GrlRuleMask all_named = 0;

  for (int seed = 1; seed <= N_SEEDS; seed++)
    {
      g_autoptr (GrlProblem) problem = test_seeded_clip (seed);
      g_autoptr (GrlAnswer) answer = test_refute (problem);
      g_autoptr (GrlExplanation) explanation = NULL;

      if (answer == NULL || answer->conflict->by_cut)
        continue;
      explanation = grl_explain (problem, answer->conflict, GRL_EXPLAIN_THOROUGHLY);
      n_conflicts[answer->conflict->class]++;
      if (explanation->proof == NULL)
        {
          assert_like (
              grl_explanation_step (explanation, grl_explanation_n_steps (explanation) - 1)->text,
              "*are not its proof.");
          continue;
        }
      n_argued[answer->conflict->class]++;
      g_test_message ("seed %d: %d steps", seed, grl_explanation_n_steps (explanation));
      g_assert_cmpstr (test_replay (explanation), ==, NULL);

      /* The conflict is minimal, so no sound argument can do without one of its rules. */
      g_assert_cmphex (rules_named (explanation), ==, answer->conflict->rules);
      all_named |= answer->conflict->rules;
    }
  for (int class = 0; class <= GRL_CONFLICT_CONGESTION; class ++)
    {
      g_test_message ("%s: %d of %d argued", grl_conflict_class_name (class), n_argued[class],
                      n_conflicts[class]);
      g_assert_cmpint (n_argued[class], >, 0);
    }
  g_assert_cmpint (10 * n_argued[GRL_CONFLICT_PIN_SHAPE], >=,
                   9 * n_conflicts[GRL_CONFLICT_PIN_SHAPE]);
  g_assert_cmphex (all_named, ==, GRL_RULE_BIT (GRL_RULE_NOSTACK + 1) - 1);
}

static void
test_real_clips_take_few_steps (void)
{
  g_autoptr (GPtrArray) answers = test_real_conflicts ();

  for (guint i = 0; answers != NULL && i < answers->len; i++)
    {
      const GrlAnswer *answer = answers->pdata[i];
      g_autoptr (GrlExplanation) explanation =
          grl_explain (answer->problem, answer->conflict, GRL_EXPLAIN_QUICKLY);

      g_assert_nonnull (explanation->proof);
      g_assert_cmpint (grl_explanation_n_steps (explanation), <=, 12);
      g_assert_cmpstr (test_replay (explanation), ==, NULL);
    }
}

static void
test_a_cut_is_counted (void)
{
  g_autoptr (GrlProblem) problem = grl_example_open ("congestion", NULL);
  g_autoptr (GrlAnswer) answer = grl_solve (problem, NULL, NULL);
  g_autoptr (GrlExplanation) explanation =
      grl_explain (problem, answer->conflict, GRL_EXPLAIN_QUICKLY);
  g_autofree char *count = g_strdup_printf (
      "*room for %u where %u must pass*", answer->conflict->cut->len, answer->conflict->nets->len);

  g_assert_cmpint (grl_explanation_step (explanation, 0)->type, ==, GRL_STEP_CUT);
  g_assert_cmpuint (grl_explanation_step (explanation, 0)->sites->len, ==,
                    answer->conflict->cut->len);
  assert_like (grl_explanation_step (explanation, 2)->text, count);
}

/* Six nets fight over the pins of one row of cells, while the other row is nearly empty. */
static void
test_congestion_is_marked_where_nets_compete (void)
{
  g_autofree char *path =
      test_shared_path ("data/clips/ispd19_test1_x120300_y75000_w28_h2_t9_d100.pinLayout");
  g_autoptr (GrlProblem) clip = NULL;
  g_autoptr (GrlProblem) problem = NULL;
  g_autoptr (GrlAnswer) answer = NULL;
  g_autoptr (GrlExplanation) explanation = NULL;
  g_autoptr (GArray) nets = grl_ints_new ();
  const GrlStep *step;
  GrlBox area;

  if (path == NULL)
    return;
  clip = grl_problem_load (path, NULL);
  problem = test_apply (clip, "rule mar=4");
  answer = grl_solve (problem, NULL, NULL);
  explanation = grl_explain (problem, answer->conflict, GRL_EXPLAIN_THOROUGHLY);
  step = grl_explanation_step (explanation, 1);
  g_assert_cmpint (step->type, ==, GRL_STEP_RIVALS);
  area =
      grl_run_extent (grl_run_between (g_array_index (step->sites, GrlSite, 0),
                                       g_array_index (step->sites, GrlSite, step->sites->len - 1)));
  for (int i = 0; i < grl_ints_len (answer->conflict->pins); i++)
    {
      const GrlPin *pin = grl_problem_pin (problem, grl_ints_at (answer->conflict->pins, i));

      if (grl_box_covers (area, grl_run_extent (pin->run)))
        grl_ints_add (nets, pin->net);
    }
  grl_ints_make_set (nets);
  g_assert_cmpuint (nets->len, >=, 2);
  g_assert_cmpint (area.y1, <=, problem->grid->tracks_per_row + 1);
}

static void
test_patterns (void)
{
  static const char *const cases[][2] = {
    { "rule vr=2.24", "3-3" },
    { "resize pin b1 to M1 row 5..6 col 6; rule vr=3", "3-0-2" },
    { "move pin b1 by 5 col; move pin b2 by 1 col; disable pin b2; disable pin a2; net a leaves; "
      "net b leaves; rule vr=7",
      "3-(5)-3" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *edit = g_strconcat (TEST_CLASH "; ", cases[i][0], NULL);
      g_autoptr (GrlExplanation) explanation = explain (edit);

      g_assert_cmpstr (explanation->pattern, ==, cases[i][1]);
    }
}

static void
test_advice_goes_by_the_members (void)
{
  static const char *const cases[][2] = {
    { TEST_CLASH "; add cell NAND at row 0..10 col 3..6", "*one cell, NAND,*cell designer*" },
    { TEST_CLASH "; add cell u at row 0..10 col 3..4; add cell v at row 0..10 col 5..6",
      "*placer*" },
    { "add net a; add net b; add port M2 row 3 col -2..3 on a; add port M2 row 3 col 4..13 on b",
      "No pin takes part*" },
    { TEST_CLASH "; rule vr=1; add obstacle M2 row 4 col 2..8; add obstacle M2 row 5 col 2..8; add "
                 "obstacle M2 row 6 col 2..8",
      "*router*obstacles." },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GrlExplanation) explanation = explain (cases[i][0]);

      assert_like (explanation->advice, cases[i][1]);
      g_assert_cmpstr (test_replay (explanation), ==, NULL);
    }
}

static void
test_conflicts_share_no_net (void)
{
  g_autoptr (GrlAnswer) answer =
      test_answer (TEST_CLASH "; add net c; add net d; add pin c1 at M1 row 14..15 col 4 on c;"
                              "add pin d1 at M1 row 14..15 col 5 on d; net c leaves; net d leaves;"
                              "add net e; add pin e1 at M1 row 12..18 col 10 on e; net e leaves",
                   GRL_VERDICT_UNROUTABLE);
  GrlVerdict rest;
  g_autoptr (GPtrArray) conflicts = grl_find_conflicts (answer, NULL, NULL, &rest, NULL);
  guint nets = 0;

  g_assert_cmpuint (conflicts->len, ==, 2);
  g_assert_true (conflicts->pdata[0] == answer->conflict);
  for (guint i = 0; i < conflicts->len; i++)
    for (int k = 0; k < 2; k++)
      nets ^= 1u << grl_ints_at (((GrlConflict *) conflicts->pdata[i])->nets, k);
  g_assert_cmphex (nets, ==, 0xf);
  g_assert_cmpint (rest, ==, GRL_VERDICT_ROUTABLE);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/explain/alike", test_cases_that_fail_alike_are_told_once);
  g_test_add_func ("/explain/replay-finds-faults", test_replay_finds_faults);
  g_test_add_func ("/explain/real", test_real_clips_take_few_steps);
  g_test_add_func ("/explain/cut", test_a_cut_is_counted);
  g_test_add_func ("/explain/patterns", test_patterns);
  g_test_add_func ("/explain/advice", test_advice_goes_by_the_members);
  g_test_add_func ("/explain/all", test_conflicts_share_no_net);
  g_test_add_func ("/explain/seeded", test_seeded_arguments_hold);
  g_test_add_func ("/explain/contested-area", test_congestion_is_marked_where_nets_compete);
  return g_test_run ();
}
