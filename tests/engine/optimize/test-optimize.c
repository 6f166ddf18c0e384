#include "support/edited.h"
#include "support/exact.h"
#include "support/support.h"

static void
assert_legal (const GrlAnswer *answer)
{
  g_autoptr (GArray) violations = grl_check_routing (answer->problem, answer->routing);

  g_assert_cmpuint (violations->len, ==, 0);
  g_assert_cmpint (answer->cost, ==, grl_routing_cost (answer->routing, answer->problem));
}

/* Bounds only rise and costs only fall, so no bound on the way is above the last cost. */
static void
follow (const GrlAnswer *answer, gpointer data)
{
  GrlAnswer **last = data;

  assert_legal (answer);
  g_assert_cmpint (answer->lower_bound, <=, answer->cost);
  g_assert_cmpint (answer->lower_bound, >=, (*last)->lower_bound);
  g_assert_cmpint (answer->cost, <=, (*last)->cost);
  grl_answer_unref (*last);
  *last = grl_answer_ref (answer);
}

static GrlAnswer *
optimize (const GrlProblem *problem)
{
  g_autoptr (GrlAnswer) first = grl_solve (problem, NULL, NULL);
  g_autoptr (GrlAnswer) last = grl_answer_ref (first);
  GrlAnswer *best = grl_optimize (first, follow, &last, NULL);

  g_assert_cmpint (best->verdict, ==, first->verdict);
  g_assert_cmpint (best->cost, ==, last->cost);
  return best;
}

static void
assert_optimum (const char *edit, int cost)
{
  g_autoptr (GrlProblem) problem = test_clip_edited (12, edit);
  g_autoptr (GrlAnswer) answer = optimize (problem);

  g_assert_true (grl_answer_is_optimal (answer));
  g_assert_cmpint (answer->cost, ==, cost);
}

#define PIN(name, place) "add pin " name " at M1 " place " on n; "
#define IN_A_ROW "add net n; " PIN ("a", "row 3..5 col 2") PIN ("b", "row 3..5 col 7")
#define DIAGONAL "add net n; " PIN ("a", "row 2 col 2") PIN ("b", "row 6 col 7")

static void
test_known_costs (void)
{
  assert_optimum (NULL, 0);
  assert_optimum (IN_A_ROW, 2 * 4 + 5);
  assert_optimum (IN_A_ROW "rule mar=7", 2 * 4 + 7);
  assert_optimum (IN_A_ROW "rule viacost=9 wirecost=2", 2 * 9 + 2 * 5);
  assert_optimum (DIAGONAL, 4 * 4 + 5 + 4);
  assert_optimum (DIAGONAL "rule twoway=1", 2 * 4 + 5 + 4);
  assert_optimum (DIAGONAL "rule twoway=1 jogcost=5 mar=0 sadp=0", 4 * 4 + 5 + 4);
  assert_optimum (DIAGONAL "rule twoway=1 jogcost=5", 4 * 4 + 5 + 4);
  assert_optimum (DIAGONAL "rule viashapes=2", 2 * 4 + 2 * 3 + 5 + 4);
  assert_optimum (DIAGONAL "rule viashapes=3 via2x2cost=1", 2 * 4 + 2 * 1 + 5 + 4);
}

static void
test_fixed_metal_is_free_but_keeps_the_rules (void)
{
  assert_optimum (IN_A_ROW "add wire M2 row 4 col 3..6 on n", 2 * 4 + 2);
  assert_optimum (IN_A_ROW "add wire via M1 row 4 col 2 on n", 4 + 5);
  assert_optimum ("add net n; add wire M2 row 4 col 3..4 on n; rule mar=4", 3);
}

static void
test_a_pin_conducts (void)
{
#define FAR_APART                                                                                  \
  "add net n; " PIN ("a", "row 1 col 2") PIN ("b", "row 9 col 8") PIN ("c", "row 1..9 col 5")
  assert_optimum (FAR_APART, 4 * 4 + 6);
  assert_optimum (FAR_APART "disable pin c", 4 * 4 + 6);
}

/* More pins than the exact search for a tree takes on. */
static void
test_large_net (void)
{
  g_autoptr (GString) edit = g_string_new ("rule vr=0; add net n; ");

  for (int col = 0; col < 11; col++)
    g_string_append_printf (edit, "add pin p%d at M1 row 1 col %d on n; ", col, col);
  {
    g_autoptr (GrlProblem) problem = test_clip_edited (11, edit->str);
    g_autoptr (GrlAnswer) answer = optimize (problem);

    g_assert_true (grl_answer_is_optimal (answer));
    g_assert_cmpint (answer->cost, ==, 11 * 4 + 10);
  }
}

static GrlProblem *
tiny_clip (int seed)
{
  static const char *const edits[] = {
    "rule vr=1",
    "rule vr=1.5",
    "rule vr=0 vblock=4 sadp=2",
    "rule vr=0 vblock=8 nostack=0",
    "rule vr=1 mar=3 eol=1",
    "rule vr=1 viashapes=3",
    "rule vr=0 sadp=0 mar=0 twoway=1",
    "rule vr=1 viacost=1",
    "rule vr=1 M3.twoway=1",
    "rule vr=0 prl=2 shr=3 nostack=0",
    "rule vr=2.24",
  };
  GrlRecipe recipe = GRL_RECIPE_INIT;
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlProblem) clip = NULL;

  recipe.seed = seed;
  recipe.n_cols = 5 + seed % 2;
  recipe.n_placement_rows = 1;
  recipe.tracks_per_row = 4 + seed % 3 / 2;
  recipe.n_layers = 3 + (seed % 7 == 0);
  recipe.n_pins = 3 + seed % 5 / 2;
  recipe.margin = seed % 4 == 0;
  recipe.n_obstacles = seed % 3;
  clip = grl_generate (&recipe, &error);
  g_assert_no_error (error);
  return test_apply (clip, edits[seed % G_N_ELEMENTS (edits)]);
}

static void
test_agrees_with_sat_on_tiny_clips (void)
{
  int n_wanted = g_test_thorough () ? 1500 : 110, n_improved = 0;

  for (int seed = 1, n_routable = 0; n_routable < n_wanted; seed++)
    {
      g_autoptr (GrlProblem) problem = tiny_clip (seed);
      g_autoptr (GrlAnswer) first = grl_solve (problem, NULL, NULL);
      g_autoptr (GrlAnswer) best = optimize (problem);

      if (best->routing == NULL)
        continue;
      g_test_message ("seed %d: %d", seed, best->cost);
      g_assert_true (grl_answer_is_optimal (best));
      g_assert_cmpint (best->cost, ==, test_minimise_by_sat (problem, NULL).cost);
      n_routable++;
      n_improved += best->cost < first->cost;
    }
  g_assert_cmpint (n_improved, >, n_wanted / 10);
}

static void
cancel_when_bounded (const GrlAnswer *answer, gpointer cancellable)
{
  if (answer->lower_bound > 0)
    g_cancellable_cancel (cancellable);
}

static void
test_stopped_early_it_still_tells_the_truth (void)
{
  GrlRecipe recipe = GRL_RECIPE_INIT;
  g_autoptr (GrlProblem) clip = grl_generate (&recipe, NULL);
  g_autoptr (GrlProblem) problem = test_apply (clip, "rule vr=1.5");
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GrlAnswer) first = grl_solve (problem, NULL, NULL);
  g_autoptr (GrlAnswer) stopped =
      grl_optimize (first, cancel_when_bounded, cancellable, &(GrlBudget){ cancellable });
  g_autoptr (GrlAnswer) resumed = grl_optimize (stopped, NULL, NULL, NULL);

  assert_legal (stopped);
  g_assert_false (grl_answer_is_optimal (stopped));
  g_assert_true (grl_answer_is_optimal (resumed));
  g_assert_cmpint (stopped->lower_bound, >, 0);
  g_assert_cmpint (stopped->lower_bound, <=, resumed->cost);
}

/* The first cost is that of the authors' ILP. */
static void
test_real_clips (void)
{
  static const struct
  {
    const char *place;
    int cost;
  } clips[] = { { "x91500_y92000", 194 }, { "x120300_y75000", 265 }, { "x80800_y107000", 304 } };

  for (guint i = 0; i < G_N_ELEMENTS (clips); i++)
    {
      g_autofree char *name =
          g_strdup_printf ("data/clips/ispd19_test1_%s_w28_h2_t9_d100.pinLayout", clips[i].place);
      g_autofree char *path = test_shared_path (name);
      g_autoptr (GrlProblem) problem = path != NULL ? grl_problem_load (path, NULL) : NULL;
      g_autoptr (GrlAnswer) answer = NULL;

      if (path == NULL)
        return;
      answer = optimize (problem);
      g_assert_true (grl_answer_is_optimal (answer));
      g_assert_cmpint (answer->cost, ==, clips[i].cost);
    }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/optimize/known-costs", test_known_costs);
  g_test_add_func ("/optimize/fixed-metal", test_fixed_metal_is_free_but_keeps_the_rules);
  g_test_add_func ("/optimize/pin-conducts", test_a_pin_conducts);
  g_test_add_func ("/optimize/large-net", test_large_net);
  g_test_add_func ("/optimize/tiny-clips", test_agrees_with_sat_on_tiny_clips);
  g_test_add_func ("/optimize/stopped-early", test_stopped_early_it_still_tells_the_truth);
  g_test_add_func ("/optimize/real-clips", test_real_clips);
  return g_test_run ();
}
